"""Show that the comparison can fail: without any one of these checks, the verifier must disagree."""

import ast
import importlib
import re
import shutil
import sys
import tempfile
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

import countcert_verifier

PACKAGE = Path(countcert_verifier.__file__).parent
COPY = "weakened_verifier"
IS_CHECK = re.compile(r"raise |return False|(\w+\.)?require\w*\(")

# For each module, a spec tag or a part of a message. The first check from there on is removed.
CHECKS = {
    "kernel/matching.py": ["[weighted-kind]"],
    "kernel/claim.py": ["the estimate is not between", "claimed lower bound", "claimed upper bound"],
    "kernel/determination.py": ["[support-distinct]", "[support]", "[counted]"],
    "kernel/proof.py": ["if clause not in self.given"],
    "rules/graph.py": [
        "[graph-decision]",
        "[graph-chosen]",
        "[graph-disjoint]",
        "[graph-models]",
        "[graph-empty]",
        "a literal is not implied",
    ],
    "rules/idle.py": ["[idle-order]", "[idle-clauses]", "no value", "[idle-counted]", "[idle-determined]"],
    "rules/bounds.py": ["[bounds-below]", "[bounds-above]"],
    "rules/each.py": ["[each-counted]", "[each-negative]", "[each-kept]"],
    "rules/reduction.py": [
        "[units-distinct]",
        "[units-implied]",
        "[weight-leaves]",
        "[eliminate-hidden]",
        "[drop-implied]",
    ],
    "rules/hashing/audits.py": [
        "[af-isolate]",
        "[af-cover]",
        "[cells-size]",
        "[stock-cube]",
        "[stock-count]",
        "[stock-isolate]",
        "[stock-smallest]",
    ],
    "rules/hashing/structure.py": [
        "takes one copy",
        "share a cell",
        "[counted-rows]",
        "a cell holds no model",
        "[rows]",
    ],
    "rules/hashing/listing.py": ["alone under no hash", "no hash puts a model"],
    "rules/hashing/functions.py": ["[rows]", "[modulus]"],
}


class Check(NamedTuple):
    module: str
    marker: str
    lines: range
    weakened: str  # the module's text without it

    def __str__(self) -> str:
        return f"{self.module}: {self.marker}"


def all_checks() -> list[Check]:
    return [find(module, marker) for module, markers in CHECKS.items() for marker in markers]


def find(module: str, marker: str) -> Check:
    text = (PACKAGE / module).read_text()
    if text.count(marker) != 1:
        raise LookupError(f"{module} must have '{marker}' once, and has it {text.count(marker)} times")
    start = text[: text.index(marker)].count("\n") + 1
    spans = [
        (node.lineno, node.end_lineno or node.lineno, node.col_offset)
        for node in ast.walk(ast.parse(text))
        if isinstance(node, ast.stmt) and IS_CHECK.match(ast.unparse(node))
    ]
    if not (later := [span for span in spans if span[1] >= start]):
        raise LookupError(f"{module} has no check after '{marker}'")
    first, last, indent = min(later)
    lines = text.splitlines(keepends=True)
    lines[first - 1 : last] = [" " * indent + "pass\n"]
    return Check(module, marker, range(first, last + 1), "".join(lines))


Place = tuple[str, int]


def places_of(refusal: BaseException) -> set[Place]:
    """The lines of the verifier that were running when it refused."""
    return {(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(refusal.__traceback__)}


def took_part(check: Check, places: set[Place]) -> bool:
    return any((str(PACKAGE / check.module), line) in places for line in check.lines)


@contextmanager
def verifier_without(check: Check) -> Iterator[ModuleType]:
    """A temporary copy, which is imported under another name."""
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(
            shutil.copytree(PACKAGE, Path(folder, COPY), ignore=shutil.ignore_patterns("__pycache__"))
        )
        (copy / check.module).write_text(check.weakened)
        sys.path.insert(0, folder)
        try:
            yield importlib.import_module(COPY)
        finally:
            sys.path.remove(folder)
            for name in [name for name in sys.modules if name.partition(".")[0] == COPY]:
                del sys.modules[name]
