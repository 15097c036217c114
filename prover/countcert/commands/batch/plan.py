"""From the paths that a user gives to the formulas, and a distinct certificate for each."""

import os
from collections import Counter
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ...errors import InputError
from ...export import listed_in
from ...formula.question import Question
from ...running.certificate_paths import FORMULA_ENDING, certificate_name, tag


@dataclass
class Item:
    formula: Path
    target: Path


def plan(paths: list[Path], output: Path | None, question: Question) -> list[Item]:
    items: dict[str, Item] = {}
    for path in paths:
        for formula, relative in formulas_in(path):
            place = output / relative if output else formula
            items.setdefault(
                os.path.abspath(formula), Item(formula, place.parent / certificate_name(place.name, question))
            )
    if not items:
        raise InputError("no .cnf or .dimacs file was found")
    # Formulas that would share a certificate keep their way from a common folder, then their whole name.
    common = os.path.commonpath([os.path.dirname(name) for name in items])
    for rename in partial(certificate_name, question=question), f"{{}}{tag(question)}.cert.json".format:
        uses = Counter(os.path.abspath(item.target) for item in items.values())
        for name, item in items.items():
            if uses[os.path.abspath(item.target)] > 1:
                place = output / os.path.relpath(name, common) if output else item.formula
                item.target = place.parent / rename(place.name)
    return list(items.values())


def formulas_in(path: Path) -> list[tuple[Path, Path]]:
    """Each formula, with its name from `path` on. A folder that cannot be read stands for itself."""
    if not os.path.isdir(path):
        return [(path, Path(path.name))]
    found: list[Path] = []
    unreadable: list[OSError] = []
    for folder, _, names in os.walk(path, onerror=unreadable.append):
        theirs = set(names) - (listed_in(Path(folder)) or set())  # what `export` wrote is not for counting
        found += [Path(folder, name) for name in theirs if FORMULA_ENDING.search(name)]
    found += [Path(error.filename) for error in unreadable]
    return [(formula, formula.relative_to(path)) for formula in sorted(found)]
