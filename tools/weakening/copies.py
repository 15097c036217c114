"""Write a copy of the verifier in which weakenings can be switched on and off."""

import ast
import importlib
import shutil
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType
from typing import Any

from .model import Weakening
from .tags import PACKAGE, Function, bound_in, checks_skipped_by, function_for

# The copy has this module too. A judge that imports the copy replaces the function.
SWITCH = "def is_on(number):\n    return True\n"


class Weakener(ast.NodeTransformer):
    """Adds numbered weakenings to one function. Each runs only if `switch.is_on(number)` says so."""

    def __init__(self, function: Function, weakenings: dict[int, Weakening]) -> None:
        self.function = function
        self.weakenings = weakenings

    def visit(self, node: ast.AST) -> Any:
        self.generic_visit(node)
        match node:
            case ast.FunctionDef(args=binding) | ast.For(target=binding):
                node.body[:0] = self.statements_after(binding)
            case ast.Assign(targets=[binding]) | ast.AugAssign(target=binding):
                return [node, *self.statements_after(binding)]
            case ast.Raise() | ast.Expr():
                return self.made_optional(node)
        return node

    def statements_after(self, binding: ast.AST) -> list[ast.stmt]:
        """Return the weakenings that run once these variables have got their values."""
        names = bound_in(binding)
        return [self.switched(n, []) for n, weakening in self.weakenings.items() if weakening.after in names]

    def made_optional(self, statement: ast.stmt) -> ast.stmt:
        """Return the statement, wrapped so that each weakening of it can skip it."""
        line = statement.lineno
        for number, weakening in self.weakenings.items():
            checks = [] if weakening.after else checks_skipped_by(weakening, self.function)
            if any(check.lines.start == line for check in checks):
                statement = self.switched(number, [statement])
        return statement

    def switched(self, number: int, otherwise: list[ast.stmt]) -> ast.stmt:
        test = ast.parse(f"switch.is_on({number})", mode="eval").body
        return ast.If(test, ast.parse(self.weakenings[number].does).body, otherwise)


def write_copy(folder: Path, name: str, weakenings: Sequence[Weakening]) -> None:
    """Write the package `name` into the folder. A weakening's number is its index in the list."""
    copy = shutil.copytree(PACKAGE, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    (copy / "switch.py").write_text(SWITCH)
    targets = list(map(function_for, weakenings))
    by_file: dict[Path, dict[int, dict[int, Weakening]]] = defaultdict(lambda: defaultdict(dict))
    for number, function in enumerate(targets):
        by_file[function.path][function.line][number] = weakenings[number]
    for path, by_line in by_file.items():
        tree = ast.parse(path.read_text())
        for node in list(ast.walk(tree)):
            if isinstance(node, ast.FunctionDef) and (numbered := by_line.get(node.lineno)):
                Weakener(targets[min(numbered)], numbered).visit(node)
        (copy / path.relative_to(PACKAGE)).write_text(f"from {name} import switch\n{ast.unparse(tree)}\n")


@contextmanager
def imported_copy(weakenings: Sequence[Weakening]) -> Iterator[ModuleType]:
    """Import a temporary copy under a name of its own, with its `switch` and `command.main` loaded."""
    with tempfile.TemporaryDirectory(prefix="weakened_verifier_") as folder:
        name = Path(folder).name
        write_copy(Path(folder), name, weakenings)
        sys.path.insert(0, folder)
        try:
            for module in "switch", "command.main":
                importlib.import_module(f"{name}.{module}")
            yield sys.modules[name]
        finally:
            sys.path.remove(folder)
            for module in [module for module in sys.modules if module.partition(".")[0] == name]:
                del sys.modules[module]
