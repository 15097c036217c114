"""Derive the rows of a cell (spec section 6.5), and list its models with CryptoMiniSat."""

import hashlib
import signal
import sys
from array import array
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec

from ..analysis.simplify import Simplified
from ..effort import OutOfReach, Work

Row = tuple[int, bool]  # positions in the support, and the parity that they must have
SLICE = 2000  # conflicts between two chances to stop


def available() -> bool:
    return find_spec("pycryptosat") is not None


def derive_rows(digest: str, support: str, m: int, t: int, nonce: int, cell: int) -> list[Row]:
    width = len(support.split())
    lines = ["countcert sampled 1", digest, support, m, t, nonce, cell]
    size = (width + 8) // 8
    stream = hashlib.shake_256("".join(f"{line}\n" for line in lines).encode()).digest(m * size)
    rows = []
    for start in range(0, len(stream), size):
        positions, parity = divmod(int.from_bytes(stream[start : start + size], "little"), 2)
        rows.append((positions & ((1 << width) - 1), parity == 1))
    return rows


@contextmanager
def ctrl_c_deferred() -> Iterator[None]:
    """CryptoMiniSat would swallow the signal, and answer as if its budget had ended."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class Cells:
    def __init__(self, simplified: Simplified, support: list[int]) -> None:
        number = {v: i for i, v in enumerate(dict.fromkeys([*support, *simplified.variables]), 1)}
        self.width, self.size = len(support), len(number)
        self.clauses = [
            [number[x] if x > 0 else -number[-x] for x in clause] for clause in simplified.clauses
        ]
        self.flat = array("i", [x for clause in self.clauses for x in (*clause, 0)])

    def models(self, rows: list[Row], most: int) -> Work[list[int]]:
        """The models in the cell, over the support, or `most` of them."""
        from pycryptosat import Solver

        matrix = len(rows) * self.width
        yield 300 + len(self.flat) // 8 + matrix // 8  # in advance, since a large matrix takes seconds
        solver = Solver(options={"sls": "0"})
        solver.add_clause([self.size + 1])  # declares the variables that no clause has
        solver.add_clauses(self.flat)
        positions = range(self.width)
        for mask, parity in rows:
            solver.add_xor_clause([i + 1 for i in positions if mask >> i & 1], parity)
        found: list[int] = []
        while len(found) < most:
            with ctrl_c_deferred():
                answer, values = solver.solve(confl_limit=SLICE)
            yield (SLICE if answer is None else 20) * (12 + matrix // 1000) + len(self.flat) // 20
            if answer is False:
                break
            if answer:
                if not self.satisfies(values):
                    raise OutOfReach("CryptoMiniSat returned a model that breaks a clause")
                found.append(sum([1 << i for i in positions if values[i + 1]]))
                solver.add_clause([-i - 1 if values[i + 1] else i + 1 for i in positions])
        return found

    def satisfies(self, values: tuple[bool | None, ...]) -> bool:
        true = {v if values[v] else -v for v in range(1, self.size + 1)}
        return not any(map(true.isdisjoint, self.clauses))
