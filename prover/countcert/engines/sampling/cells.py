"""Derive the rows of a cell (spec sections 6.5 and 13), and list its models."""

import hashlib
import random
from array import array
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from importlib.util import find_spec
from typing import Any

from ...certificate.steps import Step
from ...signals import shielded
from ..analysis.simplify import Simplified
from ..effort import OutOfReach, Work
from ..gauss import reduced_rows, solutions
from ..sat import Sat

SLICE = 2000  # the number of conflicts between two chances to pause
FEW_FREE = 9  # if the rows leave at most this many variables free, each point of a cell is tried
GROUP = 4  # terms are summed in groups of this size, so that rows can share gates


def step_lines(steps: Iterable[Step]) -> Iterator[str]:
    """Yield a line of text for each reduction step, for the seed of the random hashes (spec section 13)."""
    for step in steps:
        listed = [text for key, text in step if key in ("literals", "support", "variables", "clauses")]
        yield " ".join([step.step, *"".join(map(str, listed)).split()])


def seed_lines(
    version: int, digest: str, steps: Iterable[Step], support: str, m: int, t: int, nonce: int
) -> str:
    """Return the text that seeds the random parity constraints of a sampled certificate.

    The seed's last line, which is the number of the hash cell, is left for the caller to add.
    """
    lines: list[object] = [f"countcert sampled {version}", digest, *step_lines(steps)]
    lines.append(" ".join(support.split()))
    lines += [m, t, nonce] if version == 1 else [m, nonce]
    return "".join(f"{line}\n" for line in lines)


@lru_cache(4)
def hash_state(seed: str) -> Any:
    """Return the state of SHAKE-256 after it has absorbed the seed.

    The state is cached, because a reduction can make the seed long, and all the sampled cells share it.
    """
    return hashlib.shake_256(seed.encode())


def derive_rows(seed: str, cell: int, m: int, width: int) -> list[int]:
    """Return the m parity constraints that define the cell with this number, derived from the seed.

    Bit 0 of a row is the required parity. Each other bit i says whether the support's i-th variable is in the
    sum.
    """
    size = (width + 8) // 8
    state = hash_state(seed).copy()
    state.update(f"{cell}\n".encode())
    stream = state.digest(m * size)
    mask = (2 << width) - 1
    return [int.from_bytes(stream[i : i + size], "little") & mask for i in range(0, len(stream), size)]


class Cells:
    """Lists the models in cells. The formula is renumbered so that its support is the variables 1..width.

    A point is an assignment to the support, as an integer whose bit i is the value of variable i + 1.
    """

    def __init__(self, simplified: Simplified, support: list[int]) -> None:
        number = {v: i for i, v in enumerate(dict.fromkeys([*support, *simplified.variables]), 1)}
        self.width, self.size = len(support), len(number)
        self.clauses = [
            [number[x] if x > 0 else -number[-x] for x in clause] for clause in simplified.clauses
        ]
        self.choices = [{"0": -v, "1": v} for v in range(self.width, 0, -1)]

    @cached_property
    def sat(self) -> Sat:
        """Return a solver for the renumbered clauses, which is made on first use."""
        return Sat(self.size, self.clauses)

    @cached_property
    def flat(self) -> "array[int]":
        """Return all clauses in one array, with a 0 after each clause, as CryptoMiniSat takes them."""
        return array("i", [x for clause in self.clauses for x in (*clause, 0)])

    def cube(self, point: int) -> list[int]:
        """Return the literals of an assignment that is given as an integer, whose bit i is variable i + 1."""
        return list(map(dict.__getitem__, self.choices, format(point, f"0{self.width}b")))[::-1]

    def models(self, rows: list[int], most: int) -> Work[list[int]]:
        """Return up to `most` assignments to the support that satisfy the parity rows and extend to a model.

        Each assignment is an integer whose bit i is the value of variable i + 1.
        """
        if self.width - len(rows) <= FEW_FREE:
            yield 50 + len(rows) ** 2 // 30
            space = solutions(rows, self.width)
            if space is None:
                return []
            points = [space[0]]
            for direction in space[1]:
                points += [point ^ direction for point in points]
            return (yield from self.models_among(points, most))
        listing = self.by_xor_solver if find_spec("pycryptosat") else self.by_gates
        return (yield from listing(rows, most))

    def models_among(self, points: Iterable[int], most: int) -> Work[list[int]]:
        """Return up to `most` of the given assignments to the support that extend to a model.

        Each assignment is an integer with a bit for each variable, and is tested by its own solver call.
        """
        found = []
        for point in points:
            yield 5 + self.width // 12
            if (yield from self.sat.solve(self.cube(point))):
                found.append(point)
                if len(found) == most:
                    break
        return found

    def density(self, enough: int) -> Work[float]:
        """Estimate the fraction of assignments to the support that extend to a model, by random sampling.

        The sampling stops after `enough` hits, or after a fixed number of tries. With fewer than three hits,
        the result is 0.
        """
        rng, hits, tried = random.Random(0), 0, 0
        while hits < enough and tried < (1 << FEW_FREE if hits else 1 << FEW_FREE - 2):
            hits, tried = (
                hits + len((yield from self.models_among([rng.getrandbits(self.width)], 1))),
                tried + 1,
            )
        return hits / tried if hits > 2 else 0

    def by_gates(self, rows: list[int], most: int) -> Work[list[int]]:
        """Return up to `most` models that satisfy the parity rows, as bit masks over the support.

        The solver is Glucose, so the rows are encoded as gates.
        """
        solved, sat = reduced_rows(rows), Sat(self.size, self.clauses)
        free = [v for v in range(1, self.width + 1) if v not in solved]
        for pivot, row in solved.items():
            sums = [
                sat.parity(v for v in free[i : i + GROUP] if row >> v & 1) for i in range(0, len(free), GROUP)
            ]
            odd = sat.parity([*sums, pivot or -sat.true])
            sat.add([odd if row & 1 else -odd])
            yield 3 * len(free)
        found: list[int] = []
        while len(found) < most and (yield from sat.solve()):
            model = sat.model()
            found.append(sum([1 << i for i in range(self.width) if model[i + 1] > 0]))
            sat.add([-model[v] for v in free])
        return found

    def by_xor_solver(self, rows: list[int], most: int) -> Work[list[int]]:
        """Return up to `most` models that satisfy the parity rows, as bit masks over the support.

        The solver is CryptoMiniSat, which takes the rows as XOR clauses.
        """
        from pycryptosat import Solver

        matrix = len(rows) * self.width
        # This is billed in advance, since a large matrix takes seconds.
        yield 300 + len(self.flat) // 8 + matrix // 8
        try:
            solver = Solver(options={"sls": "0"})  # local search is slow to start
        except TypeError:  # the versions of pycryptosat for older systems take no options
            solver = Solver()
        solver.add_clause([self.size + 1])  # this declares the variables that are in no clause
        solver.add_clauses(self.flat)
        positions = range(self.width)
        for row in rows:
            solver.add_xor_clause([i + 1 for i in positions if row >> i & 2], bool(row & 1))
        found: list[int] = []
        while len(found) < most:
            answer, values = shielded(lambda: solver.solve(confl_limit=SLICE))
            yield (SLICE if answer is None else 200) * (12 + matrix // 1000) + len(self.flat) // 20
            if answer is False:
                break
            if answer:
                if not self.satisfies(values):
                    raise OutOfReach("CryptoMiniSat returned a model that breaks a clause")
                found.append(sum([1 << i for i in positions if values[i + 1]]))
                solver.add_clause([-i - 1 if values[i + 1] else i + 1 for i in positions])
        return found

    def satisfies(self, values: tuple[bool | None, ...]) -> bool:
        """Return whether the values, indexed by variable, satisfy every clause."""
        true = {v if values[v] else -v for v in range(1, self.size + 1)}
        return not any(map(true.isdisjoint, self.clauses))
