"""The table of searches, grouped by the purpose that they serve.

To add a search, write its function in `algorithms/` and give it a row here. `race` explains how a row's start
and share are used, and `forms` describes the forms of the formula.
"""

from collections.abc import Callable
from enum import StrEnum, auto
from typing import NamedTuple

from ..algorithms import bounds, exact, listed, paper, points, random_hashes, sampled, structured
from ..algorithms.context import Context
from ..engines.effort import Work
from .forms import FormMaker, Forms
from .portfolio import Portfolio
from .race import Runner

SearchFunction = Callable[[Context], Work[None]]


class Purpose(StrEnum):
    """A reason to run a group of searches. The function `purposes` decides which reasons apply to a run."""

    # The run uses this algorithm. With weights, `auto` counts as `exact`.
    AUTO = "auto"
    EXACT = "exact"
    AF = "af"
    EQUAL_CELLS = "equal-cells"
    STOCK = "stock"
    SAMPLED = "sampled"
    BOUNDS = "bounds"  # this also applies to `auto`
    POINTS = "points"  # this also applies to `auto`, if bounds on a weighted count are enough

    GRAPH = auto()  # the algorithm is `auto` or `exact`
    STRUCTURE = auto()  # the algorithm is `auto` or `af`
    THRESHOLD = auto()  # the algorithm is `auto` or `af`, and there is a threshold to settle
    CERTAINTY = auto()  # the run needs an exact count or a deterministic certificate
    ANY_BOUNDS = auto()  # `auto` accepts probabilistic bounds, and has not reached its goal yet
    EXACT_WEIGHT = auto()  # the run needs an exact weighted count
    FALLBACK_POINTS = auto()  # `auto` needs an exact weighted count, and wants bounds in case it times out
    PAPER = auto()  # the user has asked for --paper


class Search(NamedTuple):
    """A row of the table: a search, the form of the formula that it works on, and its place in the race."""

    function: SearchFunction
    form: FormMaker
    phase: str  # what the status line shows while the search runs
    start: float  # when the search joins the race, in seconds of effort
    share: float
    movable: bool = True  # false if the search changes the run, and so must stay in the race's process


BY_TREE = "compiling by decomposition"
IN_ORDER = "compiling in the file's order"
HASHES = "looking for structured hashes"
CUBE = "looking for a full cube"
REFUTING = "refuting m - 1"
LISTING = "listing the models"
CELLS = "listing challenged cells"
POINTS = "trying random points"

Table = dict[Purpose, list[Search]]

# Rows with the same start join the race in the order in which they stand here.
SEARCHES: Table = {
    Purpose.GRAPH: [
        Search(exact.by_tree, Forms.first, BY_TREE, start=0, share=1),
        Search(exact.by_tree, Forms.written, BY_TREE, start=0.1, share=1),
        Search(exact.by_tree, Forms.wide, BY_TREE, start=0.1, share=6),
        Search(exact.by_numbers, Forms.first, IN_ORDER, start=1, share=1),
    ],
    Purpose.STRUCTURE: [
        Search(structured.for_af, Forms.first, HASHES, start=0.02, share=3),
        Search(structured.for_af, Forms.narrow, HASHES, start=0.8, share=0.5),
        Search(structured.wide_bounds, Forms.first, HASHES, start=1.5, share=3),
    ],
    Purpose.AUTO: [
        Search(listed.count_many, Forms.narrow, LISTING, start=0.15, share=1),
        Search(exact.with_idle_gates, Forms.first, BY_TREE, start=0.2, share=2),
        Search(listed.count_few, Forms.first, LISTING, start=0.25, share=4),
        Search(exact.by_tree, Forms.flat, BY_TREE, start=4, share=2),
    ],
    Purpose.ANY_BOUNDS: [
        Search(sampled.or_listing, Forms.narrow, CELLS, start=0.4, share=4, movable=False),
        Search(sampled.or_listing, Forms.narrower, CELLS, start=1.5, share=4, movable=False),
        Search(sampled.or_listing, Forms.narrow, CELLS, start=2, share=12, movable=False),
        Search(sampled.or_listing, Forms.narrower, CELLS, start=3, share=12, movable=False),
    ],
    Purpose.THRESHOLD: [Search(structured.wide_bounds, Forms.first, HASHES, start=0.1, share=3)],
    Purpose.EXACT: [Search(exact.with_idle_gates, Forms.first, BY_TREE, start=0.1, share=12)],
    Purpose.CERTAINTY: [
        Search(exact.by_tree, Forms.flat, BY_TREE, start=0.6, share=2),
        Search(exact.by_tree, Forms.wide, BY_TREE, start=2, share=8),
    ],
    Purpose.EXACT_WEIGHT: [
        Search(exact.with_idle_gates, Forms.circuit, BY_TREE, start=0.02, share=250),
        Search(exact.by_inputs, Forms.circuit, IN_ORDER, start=0.5, share=500),
        Search(exact.by_goatd_tree, Forms.circuit, BY_TREE, start=0.8, share=250),
        Search(exact.by_goatd_tree, Forms.circuit_or_wide, BY_TREE, start=0.8, share=30),
    ],
    Purpose.BOUNDS: [Search(bounds.run, Forms.wide, "tightening two graphs", start=1.5, share=2)],
    Purpose.POINTS: [Search(points.run, Forms.support, POINTS, start=0.5, share=10)],
    Purpose.FALLBACK_POINTS: [
        Search(points.one_batch, Forms.support, POINTS, start=0.1, share=250),
        Search(points.a_few_batches, Forms.support, POINTS, start=2, share=5),
    ],
    # The remaining groups run only if the user asks for them by name.
    Purpose.AF: [
        Search(random_hashes.for_af, Forms.first, LISTING, start=0.25, share=2),
        Search(random_hashes.for_af, Forms.narrow, LISTING, start=1.25, share=2),
    ],
    Purpose.EQUAL_CELLS: [
        Search(structured.for_equal_cells, Forms.first, HASHES, start=0, share=1),
        Search(random_hashes.for_equal_cells, Forms.first, LISTING, start=0.25, share=1),
        Search(structured.for_equal_cells, Forms.narrow, HASHES, start=1, share=1),
        Search(random_hashes.for_equal_cells, Forms.narrow, LISTING, start=1.25, share=1),
    ],
    Purpose.STOCK: [
        Search(structured.for_stock, Forms.first, CUBE, start=0, share=1),
        Search(random_hashes.for_stock, Forms.first, REFUTING, start=0.25, share=1),
        Search(structured.for_stock, Forms.narrow, CUBE, start=1, share=1),
        Search(random_hashes.for_stock, Forms.narrow, REFUTING, start=1.25, share=1),
    ],
    Purpose.SAMPLED: [
        Search(sampled.run, Forms.narrow, CELLS, start=0, share=1, movable=False),
        Search(sampled.run, Forms.narrower, CELLS, start=1, share=1, movable=False),
    ],
    Purpose.PAPER: [
        Search(paper.run, Forms.first, "running the paper's algorithm", start=0, share=1, movable=False)
    ],
}


def purposes(portfolio: Portfolio) -> set[Purpose]:
    """Return the groups of searches that should be running now, given the options and the formula.

    Some groups drop out once a certificate is good enough.
    """
    options, algorithm, weighted = portfolio.options, portfolio.algorithm, portfolio.problem.weighted
    if options.paper:
        return {Purpose.PAPER}
    found = {Purpose(algorithm)}
    if algorithm in ("auto", "exact"):
        found.add(Purpose.GRAPH)
        if algorithm == "exact" or options.deterministic or options.factor == 1:
            found.add(Purpose.CERTAINTY)
        elif not portfolio.verdict:
            found.add(Purpose.ANY_BOUNDS)
        if weighted and options.factor == 1:
            found.add(Purpose.EXACT_WEIGHT)
    if algorithm in ("auto", "af"):
        found.add(Purpose.STRUCTURE)
        if options.threshold.ends:
            found.add(Purpose.THRESHOLD)
    if portfolio.may_bound:
        found.add(Purpose.BOUNDS)
        if weighted and not (options.deterministic or portfolio.verdict):
            found.add(Purpose.FALLBACK_POINTS if options.factor == 1 else Purpose.POINTS)
    return found


class Launcher:
    """Enters rows of the table into the race.

    A row first spends its share on making its form of the formula, unless that form exists already, and then
    on its search. If several rows would run the same function on the same formula, the function runs once,
    with the sum of their shares.
    """

    def __init__(self, portfolio: Portfolio, forms: Forms) -> None:
        self.portfolio, self.forms = portfolio, forms
        self.begun: dict[tuple[SearchFunction, Context], Runner] = {}

    def enter(self, search: Search, purpose: Purpose) -> None:
        """Schedule a search, which stays scheduled for as long as its `purpose` applies to the run."""

        def wanted() -> bool:
            return purpose in purposes(self.portfolio)

        name = search.phase if search.form is Forms.first else "reducing the formula"
        work, start = self.begin(search, wanted), search.start * self.portfolio.second
        self.portfolio.race.enter(Runner(name, work, search.share, start, movable=False, wanted=wanted))

    def begin(self, search: Search, wanted: Callable[[], bool]) -> Work[None]:
        """Make the version of the formula that the search works on, and then schedule the search on it.

        If the same search already runs on that version, it gets this one's share of the time as well. If the
        version is not available, nothing is started.
        """
        context = yield from self.forms.get(search.form)
        if context is None:
            return
        if same := self.begun.get((search.function, context)):
            same.share += search.share
            return
        work = search.function(context)
        runner = Runner(
            search.phase, work, search.share, 0, search.movable, lambda: wanted() and not context.abandoned
        )
        self.begun[search.function, context] = runner
        self.portfolio.race.enter(runner)
