"""The `countcert-translate` command (spec section 1)."""

import argparse
import gc
import io
import os
import shutil
import sys
import tempfile
from pathlib import Path

from .encoder.dimacs import TRANSLATION
from .errors import ModelError, Place, printable, require
from .translation import Translation, translate

PROGRAM = "countcert-translate"
REFUSED = 2
STANDARD_OUTPUT = 1


def parser() -> argparse.ArgumentParser:
    made = argparse.ArgumentParser(
        prog=PROGRAM,
        description="Write a fault tree (Open-PSA) or a feature model (UVL, or "
        "FeatureIDE's XML) as DIMACS, with its names and probabilities.",
        epilog="The exit status is 0, or 2 if the model is refused: no DIMACS is "
        "written then.",
        allow_abbrev=False,
    )
    add = made.add_argument
    add(
        "model",
        metavar="MODEL",
        help="a file, which may be compressed, or - for standard input",
    )
    add(
        "-o",
        "--output",
        metavar="FILE",
        default="-",
        help="the file to write; the default is standard output",
    )
    add(
        "--with",
        dest="with_files",
        metavar="FILE",
        action="append",
        default=[],
        help="another file of the same fault tree; may be repeated",
    )
    add("--top", metavar="NAME", help="the gate or the sequence that is the top event")
    add(
        "--initiating-event",
        metavar="NAME",
        help="the initiating event to follow, if the model has several",
    )
    add(
        "--mission-time",
        metavar="HOURS",
        help="the time at which the failure laws are evaluated",
    )
    add(
        "--ignore-units",
        action="store_true",
        help="use the numbers as they are written, though their units disagree",
    )
    add(
        "--cut-sets",
        metavar="FILE",
        help="check this list of minimal cut sets, and write the formula whose count "
        "is 0 if none is missing",
    )
    add(
        "--and",
        dest="and_model",
        metavar="OTHER",
        help="keep the configurations that this other feature model allows too",
    )
    add("--but-not", metavar="OTHER", help="keep those that it does not allow")
    add(
        "--configuration",
        metavar="FILE",
        help="check that this JSON array of features is a solution of the formula",
    )
    add("--version", action="version", version=f"{PROGRAM}: translation {TRANSLATION}")
    return made


def main() -> int:
    if isinstance(sys.stderr, io.TextIOWrapper):  # whatever the local code page is
        sys.stderr.reconfigure(encoding="utf-8", errors="backslashreplace")
    options = parser().parse_args()
    gc.disable()  # Collecting would take a third of the time, and find little garbage.
    try:
        translation = translate(
            options.model,
            with_files=options.with_files,
            top=options.top,
            mission_time=options.mission_time,
            ignore_units=options.ignore_units,
            initiating_event=options.initiating_event,
            cut_sets=options.cut_sets,
            and_model=options.and_model,
            but_not=options.but_not,
            configuration=options.configuration,
        )
        inputs = [file.name for file in translation.files]
        inputs += filter(None, [options.cut_sets, options.configuration])
        require_apart(options.output, inputs)
        write(translation, options.output)
    except ModelError as error:
        print(f"{PROGRAM}: {error}", file=sys.stderr)
        return REFUSED
    for note in translation.notes:
        print(f"{PROGRAM}: note: {printable(note)}", file=sys.stderr)
    return 0


def require_apart(output: str, inputs: list[str]) -> None:
    """Raise ModelError if the output file is one of the input files."""
    if os.path.isfile(output):
        for name in inputs:
            is_same = os.path.exists(name) and os.path.samefile(name, output)
            require(not is_same, Place(output), "the output would replace an input")


def write(translation: Translation, output: str) -> None:
    """Write the DIMACS in UTF-8 and with LF, whatever the platform and the locale."""
    place = Place(output)
    try:
        if output == "-" or (os.path.exists(output) and not os.path.isfile(output)):
            with open(STANDARD_OUTPUT if output == "-" else output, "wb") as stream:
                stream.write(translation.dimacs.encode())
        else:
            replace_file(Path(os.path.realpath(output)), translation.dimacs.encode())
    except OSError as error:
        raise ModelError(place, f"cannot write the DIMACS: {error.strerror}") from None


def replace_file(path: Path, content: bytes) -> None:
    """Write the file atomically, since half a formula could pass for a whole one."""
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".countcert-") as folder:
        scratch = Path(folder, "new")
        scratch.write_bytes(content)
        if path.exists():
            shutil.copymode(path, scratch)
        scratch.replace(path)
