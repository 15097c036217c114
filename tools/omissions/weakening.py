"""A copy of the verifier that asks, at each check that could be left out, whether to leave it out."""

import ast
import importlib.machinery
import importlib.util
import inspect
import io
import json
import linecache
import sys
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from types import ModuleType
from typing import Any
from unittest.mock import patch

import countcert_verifier

from .model import Omission

PACKAGE = Path(countcert_verifier.__file__).parent
Table = dict[str, list[Omission]]  # by the path of the module
Decide = Callable[[Omission], bool]


def expression(text: str) -> ast.expr:
    return ast.parse(text, mode="eval").body


class Weakener(ast.NodeTransformer):
    """Turns `check` into `weaker if when and is_left_out(number) else check`."""

    def __init__(self, omissions: list[Omission]) -> None:
        self.omissions = omissions
        self.checks = [ast.dump(expression(omission.check)) for omission in omissions]
        self.found: set[int] = set()

    def visit(self, node: ast.AST) -> Any:
        original = ast.dump(node) if isinstance(node, ast.expr) else None
        result = self.generic_visit(node)
        for number, omission in enumerate(self.omissions):
            if self.checks[number] == original and isinstance(result, ast.expr):
                self.found.add(number)
                text = f"({omission.weaker}) if ({omission.when}) and is_left_out({number}) else None"
                choice: Any = expression(text)
                for part in ast.walk(choice):  # places are told by the lines that are running
                    ast.copy_location(part, node)
                choice.orelse = result
                result = choice
        return result


def weakened_tree(path: str, omissions: list[Omission]) -> ast.Module:
    weakener = Weakener(omissions)
    tree: ast.Module = weakener.visit(ast.parse((PACKAGE / path).read_text()))
    for number, omission in enumerate(omissions):
        if number not in weakener.found:
            raise LookupError(f"{path} does not have the expression {omission.check}")
    return tree


class Loader(importlib.machinery.SourceFileLoader):
    """Compiles the weakened tree, under the name and line numbers of the real file."""

    def __init__(self, name: str, path: str, omissions: list[Omission], decide: Decide) -> None:
        super().__init__(name, path)
        self.omissions = omissions
        self.decide = decide

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["is_left_out"] = lambda number: self.decide(self.omissions[number])
        exec(compile(weakened_tree(self.path, self.omissions), self.path, "exec"), vars(module))


class Verifier:
    def __init__(self, table: Table) -> None:
        self.table = table
        self.name = f"forgetful_verifier_{id(self)}"  # under which the copy is imported
        self.decide: Decide = lambda _: False

    def find_spec(self, name: str, *_: object) -> importlib.machinery.ModuleSpec | None:
        """Python asks this of each entry of `sys.meta_path`."""
        top, *parts = name.split(".")
        if top != self.name:
            return None
        stem = PACKAGE.joinpath(*parts)
        path = stem / "__init__.py" if stem.is_dir() else stem.with_suffix(".py")
        omissions = self.table.get(path.relative_to(PACKAGE).as_posix(), [])
        loader = Loader(name, str(path), omissions, lambda omission: self.decide(omission))
        return importlib.util.spec_from_file_location(name, path, loader=loader)

    def run(self, arguments: list[str], decide: Decide) -> tuple[int, dict[str, Any]]:
        """The exit status and the report of the command, which runs in this process."""
        self.decide = decide
        with patch.object(sys, "meta_path", [self, *sys.meta_path]):
            command = importlib.import_module(f"{self.name}.command.main")
            with (
                patch.object(command, "run_in_child", lambda work, *_, **__: work()),
                patch.object(sys, "argv", ["countcert-verify", *arguments]),
                redirect_stdout(io.StringIO()) as output,
                redirect_stderr(io.StringIO()),
            ):
                return command.main(), json.loads(output.getvalue())


def running_lines() -> str:
    """The source of each line of the verifier that is running."""
    lines = []
    frame = inspect.currentframe()
    while frame:
        if frame.f_code.co_filename.startswith(str(PACKAGE)):
            lines.append(linecache.getline(frame.f_code.co_filename, frame.f_lineno))
        frame = frame.f_back
    return "".join(lines)
