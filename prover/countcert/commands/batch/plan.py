"""Find the formulas under the paths that the user gives, and choose a distinct certificate path for each."""

import glob
import os
import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path, PurePath

from ...errors import InputError
from ...export import listed_in
from ...formula.file_io import decode, read_bytes
from ...formula.models import Reading
from ...formula.question import Question
from ...running.certificate_paths import (
    FORMULA_ENDING,
    MODEL_ENDING,
    certificate_name,
    is_named_as_input,
)

MODEL_ROOT = re.compile(r"<(opsa-mef|open-psa|featureModel|extendedFeatureModel)\b")


@dataclass
class Item:
    """One formula of a batch, with the path of its certificate."""

    formula: Path
    target: Path


def plan(paths: list[Path], output: Path | None, question: Question, reading: Reading) -> list[Item]:
    """Return each formula under the paths, with a certificate path that no other formula has."""
    items: dict[str, Item] = {}
    for path in chain.from_iterable(map(expanded, paths)):
        for formula, relative in formulas_in(path):
            place = output / relative if output else formula
            items.setdefault(
                identity(formula),
                Item(formula, place.parent / certificate_name(place.name, question, reading)),
            )
    if not items:
        raise InputError("no .cnf or .dimacs file was found, and no fault tree or feature model")
    # If formulas would share a certificate, each first keeps its path from their common folder. If that is
    # not enough, each also keeps its whole file name.
    apart = paths_apart([Path(os.path.abspath(item.formula)) for item in items.values()])
    ending = certificate_name("", question, reading)
    renames: list[Callable[[str], str]] = [
        lambda name: certificate_name(name, question, reading),
        lambda name: name + ending,
    ]
    # If a model and a DIMACS file would share a certificate, the DIMACS file gets the plain name.
    formulas = {item.target for item in items.values() if FORMULA_ENDING.search(item.formula.name)}
    for item in items.values():
        if MODEL_ENDING.search(item.formula.name) and item.target in formulas:
            item.target = item.target.with_name(item.formula.name + ending)
    for rename in renames:
        uses = Counter(identity(item.target) for item in items.values())
        for item, own_path in zip(items.values(), apart, strict=True):
            if uses[identity(item.target)] > 1:
                place = output / own_path if output else item.formula
                item.target = place.parent / rename(place.name)
    return list(items.values())


def identity(path: Path) -> str:
    """Return a path in absolute form, with its case normalised, so that paths can be compared."""
    return os.path.normcase(os.path.abspath(path))


def expanded(path: Path) -> list[Path]:
    """Return the paths that a pattern with * or ? matches, since the shells of Windows leave that to us.

    A path that exists, or that matches nothing, stands for itself.
    """
    matches = [] if os.path.lexists(path) else sorted(glob.glob(str(path).replace("[", "[[]")))
    return list(map(Path, matches)) or [path]


def paths_apart(files: Sequence[PurePath]) -> list[PurePath]:
    """Return each file's path relative to the deepest folder that holds them all.

    If there is no such folder, as with several drives, each path starts with a folder named for its drive.
    """
    shared = set.intersection(*(set(file.parents) for file in files))
    if shared:
        common = max(shared, key=lambda folder: len(folder.parts))
        return [file.relative_to(common) for file in files]
    return [type(file)(re.sub(r"\W+", "_", file.drive).strip("_"), *file.parts[1:]) for file in files]


def formulas_in(path: Path) -> list[tuple[Path, Path]]:
    """Return each formula at or under the path, paired with its path relative to that folder.

    A folder that cannot be read is listed as if it were a formula, so that it is reported as an error.
    """
    if not os.path.isdir(path):
        return [(path, Path(path.name))]
    found: list[Path] = []
    unreadable: list[OSError] = []
    for folder, _, names in os.walk(path, onerror=unreadable.append):
        theirs = set(names) - (listed_in(Path(folder)) or set())  # what `export` wrote is not for counting
        found += [Path(folder, name) for name in theirs if is_input(Path(folder, name))]
    found += [Path(error.filename) for error in unreadable]
    return [(formula, formula.relative_to(path)) for formula in sorted(found)]


def is_input(path: Path) -> bool:
    """Return whether a file in a folder is a formula or a model that the batch should count.

    An XML file is judged by its content, since most XML files are about something else.
    """
    ending = MODEL_ENDING.search(path.name)
    if not ending or ending[1].lower() == "uvl":
        return is_named_as_input(path.name)
    try:
        return path.is_file() and MODEL_ROOT.search(decode(read_bytes(path))) is not None
    except InputError:
        return False
