"""Mutation testing of the verifier: `python -m tools.mutate [--checks] [MODULE...]`.

Each mutant has one change, and the verifier's tests should fail on it. The question that matters
here is what happens when a check is deleted, which is not among mutmut's or cosmic-ray's operators.
"""

import argparse
import ast
import copy
import os
import re
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, TypeVar, cast

Operator = TypeVar("Operator", ast.cmpop, ast.operator)
ROOT = Path(__file__).parents[1]
PACKAGE = ROOT / "verifier" / "countcert_verifier"
TESTS = sorted((ROOT / "tests" / "verifier").rglob("test_*.py"))
TAKES_MINUTES = "tests/verifier/test_omissions.py::test_no_omission_goes_unnoticed"
SECONDS, MEMORY = 300, 2 << 30  # past either, a mutant counts as caught
SWAPS: dict[type[ast.AST], type[ast.AST]] = {
    ast.Lt: ast.LtE,
    ast.LtE: ast.Lt,
    ast.Gt: ast.GtE,
    ast.GtE: ast.Gt,
    ast.Eq: ast.NotEq,
    ast.In: ast.NotIn,
    ast.NotIn: ast.In,
    ast.Is: ast.IsNot,
    ast.IsNot: ast.Is,
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.LShift: ast.RShift,
    ast.RShift: ast.LShift,
    ast.BitAnd: ast.BitOr,
    ast.BitOr: ast.BitAnd,
    ast.BitXor: ast.BitOr,
}
OPPOSITES = {"min": "max", "max": "min", "all": "any", "any": "all"}


class Mutant(NamedTuple):
    module: Path
    line: int
    operator: str
    change: str
    source: str


def variants(node: ast.AST) -> Iterator[tuple[str, ast.AST]]:
    """What might stand in the node's place."""
    changed = copy.copy(node)
    match node, changed:
        case ast.Raise() | ast.Expr(value=ast.Call()), _:
            is_check = re.match(r"raise|(\w+\.)?(require|expect|take)", ast.unparse(node))
            yield "check deleted" if is_check else "call deleted", ast.Pass()
        case ast.Return(value=ast.Constant(value=False)), _:
            yield "check deleted", ast.Pass()
        case ast.UnaryOp(op=ast.Not(), operand=operand), _:
            yield "sign deleted", operand
        case ast.BoolOp(op=connective, values=operands), _:
            for i in range(len(operands)):
                rest = operands[:i] + operands[i + 1 :]
                yield "operand deleted", ast.BoolOp(connective, rest) if len(rest) > 1 else rest[0]
        case ast.UnaryOp(op=ast.USub() | ast.Invert(), operand=operand), _ if not isinstance(
            operand, ast.Constant
        ):
            yield "sign deleted", operand
        case _, ast.Compare(ops=ops) as comparison:
            for i, op in enumerate(ops):
                if type(op) in SWAPS:
                    yield (
                        "operator changed",
                        ast.Compare(
                            comparison.left, [*ops[:i], swap(op), *ops[i + 1 :]], comparison.comparators
                        ),
                    )
        case _, (ast.BinOp() | ast.AugAssign()) as operation if type(operation.op) in SWAPS:
            operation.op = swap(operation.op)
            yield "operator changed", operation
        case ast.Name(id=name), _ if name in OPPOSITES:
            yield "operator changed", ast.Name(OPPOSITES[name], ast.Load())


def swap(op: Operator) -> Operator:
    return cast(Operator, SWAPS[type(op)]())


def mutants(module: Path) -> Iterator[Mutant]:
    tree = ast.parse(module.read_text())
    holders: list[ast.AST] = [tree]
    for holder in holders:
        for field, value in ast.iter_fields(holder):
            for index, node in enumerate(value if isinstance(value, list) else [value]):
                if not isinstance(node, ast.AST) or field in ("annotation", "returns"):
                    continue
                holders.append(node)
                for operator, new in variants(node):
                    setattr(
                        holder,
                        field,
                        [*value[:index], new, *value[index + 1 :]] if isinstance(value, list) else new,
                    )
                    change = f"{ast.unparse(node)[:90]}  ->  {ast.unparse(new)[:90]}"
                    yield Mutant(module, getattr(node, "lineno", 0), operator, change, ast.unparse(tree))
                    setattr(holder, field, value)


def survives(mutant: Mutant) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(PACKAGE, Path(folder, PACKAGE.name), ignore=shutil.ignore_patterns("__pycache__"))
        Path(folder, PACKAGE.name, mutant.module.relative_to(PACKAGE)).write_text(mutant.source)
        # The vectors and the tests that are named for the module are the likeliest to fail.
        likeliest = "test_vectors", f"test_{mutant.module.stem}", f"test_{mutant.module.parent.name}"
        tests = sorted(TESTS, key=lambda path: path.stem not in likeliest)
        command = [
            sys.executable,
            "-m",
            "pytest",
            "-xq",
            "--deselect",
            TAKES_MINUTES,
            "--assert=plain",
            "--tb=no",
            "-p",
            "no:cacheprovider",
            *map(str, tests),
        ]
        environment, quiet = os.environ | {"PYTHONPATH": folder}, subprocess.DEVNULL
        with subprocess.Popen(
            command, cwd=ROOT, env=environment, stdout=quiet, stderr=quiet, start_new_session=True
        ) as run:
            resource.prlimit(run.pid, resource.RLIMIT_AS, (MEMORY, MEMORY))
            with suppress(subprocess.TimeoutExpired):
                run.wait(SECONDS)
            with suppress(ProcessLookupError):
                os.killpg(run.pid, signal.SIGKILL)
        return run.returncode == 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", nargs="*", help="such as proof; by default all")
    parser.add_argument("--checks", action="store_true", help="only the mutants that delete a check")
    args = parser.parse_args()
    modules = [
        path for path in sorted(PACKAGE.rglob("*.py")) if path.stem in args.modules or not args.modules
    ]
    if unknown := set(args.modules).difference(path.stem for path in modules):
        parser.error(f"the verifier has no module {min(unknown)}")
    command = PACKAGE / "__main__.py"
    if not survives(Mutant(command, 0, "", "", command.read_text())):
        sys.exit("the tests fail without any mutation")
    everything = [mutant for module in modules for mutant in mutants(module)]
    everything = [mutant for mutant in everything if mutant.operator == "check deleted" or not args.checks]
    caught: Counter[str] = Counter()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for mutant, alive in zip(everything, pool.map(survives, everything), strict=True):
            caught[mutant.operator] += not alive
            if alive:
                print(f"{mutant.module.relative_to(PACKAGE)}:{mutant.line}: {mutant.change}", flush=True)
    for operator, total in Counter(mutant.operator for mutant in everything).items():
        print(f"{operator}: {caught[operator]} of {total} caught")
    print(f"all: {caught.total()} of {len(everything)} caught")


if __name__ == "__main__":
    main()
