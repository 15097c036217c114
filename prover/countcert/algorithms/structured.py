"""Searches for hashes that follow the formula's structure, and whose output bits are simply variables.

A hash that reads a support isolates every model, and gives the upper bound. A hash that reads free variables,
every assignment to which extends to a model, covers every cell, and gives the lower bound. The gap is how
many more variables the support has.
"""

import random
from collections.abc import Callable
from typing import NamedTuple

from ..certificate.witnesses import Affine, CellStructure, Structure
from ..engines.effort import SECOND, OutOfReach, Task, Work, limited
from ..engines.hashing.cover import Cover, CoverSearch
from ..engines.hashing.cube import free_cube
from ..formula.cnf import Formula
from .claims import ProvedBounds
from .context import Context
from .hash_bounds import Side, af_bounds, equal_cells_bounds, stock_bounds

CUBE_BIASES = (1.0, 0.0, 0.5, 0.5)
ROUNDS = 12
FIRST_BUDGET = 4 * SECOND  # the effort for one attempt, whose findings are kept for the next
NO_HINTS = Structure(method="structure", to_projection="", from_projection="", definitions="")


class Found(NamedTuple):
    """A support and a set of free variables, with the hints for their audit.

    They show that 2^len(free) <= count <= 2^len(support).
    """

    support: list[int]
    free: list[int]
    audit: Structure


def pack_rows(formula: Formula, variables: list[int]) -> str:
    """Return, as certificate text, the rows of an XOR hash whose output bits are just these variables."""
    return "".join([f"{formula.original[variable]};" for variable in variables])


def hash_of_variables(formula: Formula, variables: list[int]) -> Affine:
    """Return the hash whose output bits are the values of the variables."""
    return Affine(family="affine", rows=pack_rows(formula, variables))


class StructureSearch:
    """Finds one support, and then offers bounds for ever larger sets of free variables.

    `certify` turns each pair into a witness. With `cube_only`, the whole support has to be free, so that the
    count is exactly a power of 2.
    """

    def __init__(
        self, context: Context, certify: Callable[[Formula, Found], ProvedBounds], cube_only: bool = False
    ) -> None:
        self.context, self.certify, self.cube_only = context, certify, cube_only
        self.best = -1  # the size of the largest cover so far

    def run(self) -> Work[None]:
        projection = self.context.formula.projection
        if not self.cube_only and (
            self.context.goal.threshold.ends or self.gap_at(len(projection)) < len(projection)
        ):
            # These trivial bounds serve a run that is cut short, and may settle a distant threshold.
            self.context.offer(self.certify(self.context.formula, Found(projection, [], NO_HINTS)))
            yield 0
        choices = yield from self.prepare()
        high = len(self.support)
        self.gap = self.gap_at(high)
        if (
            self.context.goal.threshold.ends and not self.cube_only
        ):  # the support alone may settle a threshold
            yield from self.offer(Cover([], []))
        for seed in range(ROUNDS if self.gap else 3):
            for candidates in choices:
                yield from self.attempt(candidates, high - self.gap, seed)
            if seed == 1 and not self.cube_only:
                # The factor may not be reached, so offer a cover of any size before trying further.
                yield from self.offer(Cover([], []))
                yield from self.attempt(choices[-1], 0, 0)
        if self.cube_only:
            raise OutOfReach(
                f"{high} variables determine the rest, and the search could not show that all 2^{high} of "
                "their assignments extend to a model, which Stock needs in order to take its hash from the "
                "formula's structure"
            )
        raise OutOfReach(
            f"hashes from the formula's structure give bounds that are 2^{high - self.best} times apart, and "
            f"the goal allows 2^{self.gap}"
        )

    def gap_at(self, high: int) -> int:
        """Return the largest g for which the bounds 2^(high - g) and 2^high would satisfy the user.

        It is 0 if this search has to find an exact count.
        """
        return 0 if self.cube_only else self.context.gap(high)

    def prepare(self) -> Work[list[list[int]]]:
        """Choose an independent support, and return lists of candidates for the free variables.

        Variables are free if every assignment to them extends to a model.
        """
        analysis = self.context.analysis
        gates, _ = yield from analysis.gates.result()
        narrow = yield from analysis.projection_support.result()
        wide = yield from analysis.input_support.result()
        counted, self.from_projection = yield from analysis.counted(wide.variables)
        usable = [wide, narrow] if counted == wide.variables or not self.cube_only else [narrow]
        support = min(usable, key=lambda option: len(option.variables))
        self.support, self.to_projection = support.variables, Task(analysis.to_projection(support))
        derived = set(gates.simplified.variables).difference(wide.variables).union(narrow.derived)
        self.covers = CoverSearch(gates, wide.variables, derived)
        if self.cube_only:
            return [self.support]
        if counted != narrow.variables and len(counted) >= len(self.support) - self.gap_at(len(self.support)):
            return [counted, narrow.variables]
        return [narrow.variables]

    def attempt(self, candidates: list[int], least: int, seed: int) -> Work[None]:
        """Search for a limited time for `least` or more candidates whose assignments all extend to models.

        If more are found than before, submit the bounds on the count that follow.
        """
        budget = FIRST_BUDGET * (1 + seed / 2) + 80 * len(self.context.formula.clauses)
        if cover := (
            yield from limited(self.covers.run(candidates, max(least, self.best + 1), seed), budget)
        ):
            yield from self.offer(cover)

    def offer(self, cover: Cover) -> Work[None]:
        """Submit the bounds 2^(free variables) and 2^(support size), unless an earlier cover was as large.

        A cover shows that every assignment to its free variables extends to a model.
        """
        if len(cover.free) <= self.best:
            return
        self.best, pack = len(cover.free), self.context.formula.pack
        all_counted = set(cover.free) <= set(self.context.formula.projection)
        audit = Structure(
            method="structure",
            to_projection=pack((yield from self.to_projection.result())),
            from_projection="" if all_counted else pack(self.from_projection),
            definitions="".join(
                ["|".join(map(pack, [[head], *cubes])) + ";" for head, cubes in cover.definitions]
            ),
        )
        self.context.offer(self.certify(self.context.formula, Found(self.support, cover.free, audit)))
        yield 0


def wide_bounds(context: Context) -> Work[None]:
    """Submit quick and loose bounds on the count, of the kind `af`, for a run that finds nothing better.

    The upper bound comes from the size of an independent support. The lower bound comes from the most
    variables that are found to vary freely around one of a few models.
    """
    analysis, search = context.analysis, StructureSearch(context, as_af)
    gates, _ = yield from analysis.gates.result()
    support = yield from analysis.projection_support.result()
    search.support, search.to_projection = support.variables, Task(analysis.to_projection(support))
    ordering = yield from gates.starting_from(support.variables, support.derived)
    candidates = sorted(set(ordering.inputs).intersection(support.variables))
    model, rng = gates.simplified.model, random.Random(0)
    for bias in CUBE_BIASES:
        yield from search.offer((yield from free_cube(gates, ordering, model, candidates)))
        analysis.sat.prefer([v if rng.random() < bias else -v for v in context.formula.variables])
        if not (yield from analysis.sat.solve((), 500)):
            return
        model = analysis.sat.model()


def for_af(context: Context) -> Work[None]:
    return StructureSearch(context, as_af).run()


def for_equal_cells(context: Context) -> Work[None]:
    return StructureSearch(context, as_equal_cells).run()


def for_stock(context: Context) -> Work[None]:
    return StructureSearch(context, as_stock, cube_only=True).run()


def as_af(formula: Formula, found: Found) -> ProvedBounds:
    """Return the bounds 2^len(found.free) and 2^len(found.support), with a witness of the kind `af`.

    One of its hashes reads the support, and the other reads the free variables.
    """
    high, low = (Side(len(bits), [hash_of_variables(formula, bits)]) for bits in (found.support, found.free))
    return af_bounds(1, high, low, found.audit)


def as_stock(formula: Formula, found: Found) -> ProvedBounds:
    """Return the exact count 2^len(found.free), with a `stock` witness whose hash reads those variables.

    The free variables must be the whole support.
    """
    return stock_bounds(1, Side(len(found.free), [hash_of_variables(formula, found.free)]), found.audit)


def as_equal_cells(formula: Formula, found: Found) -> ProvedBounds:
    """Return the bounds 2^len(found.free) and 2^len(found.support), with an `equal-cells` witness.

    Its hash reads the variables that are both free and in the support. The other free variables give a cell's
    least size, and the support's other variables give its greatest.
    """
    both = set(found.free).intersection(found.support)
    hashed = [v for v in found.free if v in both]
    covering, isolating = ([v for v in side if v not in both] for side in (found.free, found.support))
    audit = CellStructure(
        **found.audit.model_dump(),
        covering_rows=pack_rows(formula, covering),
        isolating_rows=pack_rows(formula, isolating),
    )
    least, most = 1 << len(covering), 1 << len(isolating)
    return equal_cells_bounds(len(hashed), least, most, hash_of_variables(formula, hashed), audit)
