"""How many real formulas Stock, EqualCellsCounter and AFCounter certify, with and without `--paper`.

The limits are seconds of CPU, so other work on the machine hardly changes the result.
"""

import argparse
import gc
import multiprocessing
import resource
import sys
import warnings
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from multiprocessing.connection import Connection
from pathlib import Path
from typing import TypeVar

from countcert import FactorNotReached, prove
from countcert.certificate.audit import NAMES
from countcert.formula.file_io import decode, read_bytes
from countcert.portfolio.options import Algorithm
from countcert_verifier import verify

from .compare import formulas
from .measure import hardware, table

Value = TypeVar("Value")
KINDS: tuple[Algorithm, ...] = "stock", "equal-cells", "af"
RUNS: dict[str, tuple[Algorithm, bool]] = {
    **{f"{NAMES[kind]}, with `--paper`": (kind, True) for kind in KINDS},
    **{NAMES[kind]: (kind, False) for kind in KINDS},
    "`auto`": ("auto", False),
}
VERIFIED = "Proved and verified"
UNCHECKED = "Verifier out of time"
GAVE_UP = "Prover gave up"
TIMED_OUT = "Prover out of time"
ENDINGS = VERIFIED, UNCHECKED, GAVE_UP, TIMED_OUT


def within(seconds: int, function: Callable[[], Value]) -> Value | None:
    """Call the function in a child process, and return its result, or None at the limit on CPU time."""

    def call(parent: Connection) -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))  # the system then kills the child
        gc.set_threshold(1_000_000)  # as in the prover's own worker
        parent.send(function())

    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("fork").Process(target=call, args=[sender])
    with sender:
        child.start()
    result: Value | None = None
    with receiver, suppress(EOFError):
        result = receiver.recv()
    child.join()
    if child.exitcode == 1:
        raise RuntimeError("a run ended with the exception above, and not at its time limit")
    return result


def certificate_for(formula: bytes, algorithm: Algorithm, paper: bool) -> bytes:
    """Return a certificate within a factor of 16, or no bytes if the prover gives up."""
    try:
        return bytes(prove(formula, algorithm=algorithm, paper=paper, ignore_weights=True))
    except FactorNotReached:
        return b""


def ending(formula: bytes, algorithm: Algorithm, paper: bool, limit: int) -> str:
    """Prove and verify the formula's count, each within the limit, and return how the run ended."""
    certificate = within(limit, partial(certificate_for, formula, algorithm, paper))
    if certificate is None:
        return TIMED_OUT
    if not certificate:
        return GAVE_UP
    verdict = within(limit, lambda: verify(formula, certificate, ignore_weights=True).algorithm)
    return VERIFIED if verdict else UNCHECKED


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="formulas to count without their weights")
    parser.add_argument("--limit", type=int, default=5, help="seconds of CPU to prove, and again to verify")
    args = parser.parse_args()
    files = formulas(args.folder)
    if not files:
        parser.error(f"there is no formula under {args.folder}")
    warnings.simplefilter("ignore")  # the reader's notes on each file
    totals = Counter[tuple[str, str]]()
    for path in files:
        formula = decode(read_bytes(path)).encode()
        for name, (algorithm, paper) in RUNS.items():
            result = ending(formula, algorithm, paper, args.limit)
            totals[name, result] += 1
            print(path.name, name, result, sep="\t", file=sys.stderr, flush=True)
    print(f"{len(files)} files, with {args.limit} s of CPU for each step. {hardware()}.\n")
    print(table(["Run", *ENDINGS], [[name, *(totals[name, end] for end in ENDINGS)] for name in RUNS]))


if __name__ == "__main__":
    main()
