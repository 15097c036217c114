"""The exact probability of each sequence of the published event trees, beside SCRAM, in CPU time."""

import argparse
import json
import lzma
import os
import shutil
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from .measure import PROVER, hardware, table
from .models import FILES, Model, agree, listed

EVENT_TREES = "event trees"  # their set in files.tsv
Probabilities = dict[str, Fraction]  # by the sequence's name


class Run(NamedTuple):
    ok: bool
    seconds: float  # of CPU time, with that of the children
    output: str


def run(command: list[object], limit: int) -> Run:
    """Run a command, with a limit on the CPU time of each of its processes."""
    words = ["sh", "-c", f'ulimit -t {limit}; exec "$@"', "sh", *map(str, command)]
    before = os.times()
    done = subprocess.run(words, capture_output=True, text=True)
    after = os.times()
    seconds = after.children_user + after.children_system - before.children_user - before.children_system
    return Run(done.returncode == 0, seconds, done.stdout)


def by_countcert(model: Model, scratch: Path, limit: int) -> tuple[Probabilities, float]:
    """Make the whole report. Return the verified probabilities, if there are any, and the seconds."""
    done = run([PROVER, "report", *model.arguments, "-o", scratch / "page.html", "--json"], limit)
    rows = json.loads(done.output)["rows"] if done.ok else None
    return {row["name"]: Fraction(row["probability"]) for row in rows or ()}, done.seconds


def by_scram(model: Model, scratch: Path, limit: int) -> tuple[Probabilities, float]:
    """Run SCRAM with a BDD, on a copy without the `<frequency>` that it would refuse."""
    (path,) = model.files
    content = path.read_bytes()
    root = ElementTree.fromstring(lzma.decompress(content) if path.suffix == ".xz" else content)
    for initiator in root.iter("define-initiating-event"):
        initiator[:] = [child for child in initiator if child.tag != "frequency"]
    ElementTree.ElementTree(root).write(scratch / "model.xml")
    flags = ["--bdd", "--probability", "true", "--ccf", "true", "--limit-order", "1"]
    done = run(["scram", *flags, scratch / "model.xml", "-o", scratch / "scram.xml"], limit)
    found = ElementTree.parse(scratch / "scram.xml").findall(".//sequence") if done.ok else []
    return {sequence.attrib["name"]: Fraction(sequence.attrib["value"]) for sequence in found}, done.seconds


def row_of(model: Model, limit: int) -> list[object]:
    """Measure both tools on one model."""
    with tempfile.TemporaryDirectory() as scratch:
        ours, our_seconds = by_countcert(model, Path(scratch), limit)
        theirs, their_seconds = by_scram(model, Path(scratch), limit)

    def outcome(found: Probabilities, seconds: float) -> str:
        return f"{seconds:.2f}" if found else "time-out" if seconds > limit - 1 else "fails"

    agreeing = sum(name in theirs and agree(ours[name], theirs[name]) for name in ours)
    times = outcome(ours, our_seconds), outcome(theirs, their_seconds)
    return [f"`{model.name}`", len(ours or theirs), *times, agreeing if ours and theirs else ""]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="with the event trees of files.tsv")
    parser.add_argument("--limit", type=int, default=20, help="seconds of CPU time for each process")
    args = parser.parse_args()
    if not shutil.which("scram"):
        parser.error("SCRAM must be installed: apt-get install scram")
    if not (models := listed(EVENT_TREES, args.folder)):
        parser.error(f"none of the {EVENT_TREES} of {FILES.name} is in {args.folder}")
    sys.set_int_max_str_digits(0)
    print(f"{args.limit} s of CPU time a process. {hardware()}.\n")
    header = ["Model", "Sequences", "Report s", "SCRAM s", "Sequences that agree"]
    print(table(header, [row_of(model, args.limit) for model in models]))


if __name__ == "__main__":
    main()
