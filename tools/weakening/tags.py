"""Find the verifier's checks by the spec's tags.

A check is a `raise`, or a call of `expect` or of a function whose name starts with `require`. A tag in a
comment belongs to the next check of its function. A tag in a docstring belongs to the other checks.
"""

import ast
import builtins
import io
import re
import tokenize
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

import countcert_verifier

from .model import Weakening

PACKAGE = Path(countcert_verifier.__file__).parent
TAG = re.compile(r"(?<![\w\]])\[([a-z-]{3,})\]")
CHECK = re.compile(r"raise\b|([\w.]+\.)?(require\w*|expect)\(")


class Check(NamedTuple):
    lines: range
    tags: set[str]


class Function(NamedTuple):
    path: Path
    name: str  # with its class, as in Listing.cells
    line: int
    tags: set[str]
    checks: list[Check]
    variables: set[str]
    module_names: set[str]


@cache
def functions() -> list[Function]:
    """Return every function and method of the verifier."""
    return [function for path in sorted(PACKAGE.rglob("*.py")) for function in functions_in(path)]


def functions_in(path: Path) -> Iterator[Function]:
    text = path.read_text()
    tree = ast.parse(text)
    tokens = tokenize.generate_tokens(io.StringIO(text).readline)
    comments = {token.start[0]: token.string for token in tokens if token.type == tokenize.COMMENT}
    module_names = {name for node in tree.body for name in names_defined_by(node)}
    for top in tree.body:
        prefix, members = (f"{top.name}.", top.body) if isinstance(top, ast.ClassDef) else ("", [top])
        for node in members:
            if isinstance(node, ast.FunctionDef):
                tags, checks = tags_and_checks(node, comments)
                yield Function(
                    path, prefix + node.name, node.lineno, tags, checks, bound_in(node), module_names
                )


def tags_and_checks(function: ast.FunctionDef, comments: dict[int, str]) -> tuple[set[str], list[Check]]:
    """Return all the tags in a function, and its checks with the tags that belong to each."""
    statements = [node for node in ast.walk(function) if isinstance(node, ast.Raise | ast.Expr)]
    spans = [lines_of(node) for node in statements if CHECK.match(ast.unparse(node))]
    in_docstring = set(TAG.findall(ast.get_docstring(function) or ""))
    in_comments = [(line, tag) for line in lines_of(function) for tag in TAG.findall(comments.get(line, ""))]
    checks, start = [], 0
    for span in sorted(spans, key=min):
        own = {tag for line, tag in in_comments if start <= line < span.stop}
        checks.append(Check(span, own or in_docstring))
        start = span.stop
    return in_docstring | {tag for _, tag in in_comments}, checks


def lines_of(node: ast.stmt) -> range:
    return range(node.lineno, (node.end_lineno or node.lineno) + 1)


def names_defined_by(statement: ast.stmt) -> set[str]:
    """Return the names that a statement at the top of a module defines."""
    match statement:
        case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
            return {name}
        case ast.Import(names=aliases) | ast.ImportFrom(names=aliases):
            return {alias.asname or alias.name for alias in aliases}
    return bound_in(statement)


def bound_in(tree: ast.AST) -> set[str]:
    """Return the arguments and variables that get a value anywhere in a piece of code."""
    names = set()
    for node in ast.walk(tree):
        match node:
            case ast.Name(id=name, ctx=ast.Store()) | ast.arg(arg=name):
                names.add(name)
            case ast.MatchAs(name=str(name)) | ast.MatchStar(name=str(name)):
                names.add(name)
    return names


def names_needed_by(weakening: Weakening) -> set[str]:
    """Return the names that a weakening takes from the verifier."""
    tree = ast.parse(f"{weakening.when}\n{weakening.does}\n{weakening.after}")
    loops = [node.target for node in ast.walk(tree) if isinstance(node, ast.comprehension)]
    used = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
    return used.difference(dir(builtins), *map(bound_in, loops))


def checks_skipped_by(weakening: Weakening, function: Function) -> list[Check]:
    tagged = [check for check in function.checks if weakening.tag in check.tags]
    return [check for check in tagged if weakening.line in (None, check.lines.start)]


def function_for(weakening: Weakening) -> Function:
    """Return the one function that a weakening applies to, or raise LookupError."""
    needed = names_needed_by(weakening)
    fitting = [
        function
        for function in functions()
        if (weakening.tag in function.tags or not weakening.tag)
        and (not weakening.function or f".{function.name}".endswith(f".{weakening.function}"))
        and needed <= function.variables | function.module_names
        and (weakening.after or checks_skipped_by(weakening, function))
    ]
    if len(fitting) != 1:
        found = ", ".join(function.name for function in fitting) or "none"
        raise LookupError(
            f"[{weakening.tag}] {weakening.what}: exactly one function must have this tag "
            f"and the names {sorted(needed)}, but found {found}"
        )
    return fitting[0]


def whole_checks(tags: Iterable[str]) -> list[Weakening]:
    """Return a weakening for each check that has one of the tags, which removes that whole check."""
    wanted = set(tags)
    return [
        Weakening(
            min(check.tags & wanted),
            f"the check at {function.path.relative_to(PACKAGE)}:{check.lines.start}",
            function=function.name,
            line=check.lines.start,
        )
        for function in functions()
        for check in function.checks
        if check.tags & wanted
    ]
