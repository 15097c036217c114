"""The table of searches. To add one, write its function in `algorithms/`, and give it a row here.

`race` has the rule by which a start and a share are used, and `forms` says what each form is.
"""

from collections.abc import Callable
from typing import Literal, NamedTuple

from ..algorithms import bounds, exact, listed, paper, points, random_hashes, sampled, structured
from ..algorithms.context import Context
from ..engines.effort import Work
from .forms import FormMaker, Forms
from .options import Algorithm
from .portfolio import Portfolio
from .race import Runner

# An algorithm's name stands for a run that asks for it. `purposes` says when else each applies.
Purpose = Algorithm | Literal["paper", "any bounds", "certainty", "threshold", "exact weight", "any points"]
SearchFunction = Callable[[Context], Work[None]]


class Search(NamedTuple):
    function: SearchFunction
    form: FormMaker
    start: float  # in seconds of effort
    share: float
    serves: list[Purpose]  # it runs while any of these applies
    movable: bool = True  # false if it adds helpers or reports, and so has to stay in the race's process

    @property
    def phase(self) -> str:
        return PHASES.get(self.function, "searching")


SEARCHES = [
    Search(exact.by_tree, Forms.first, start=0, share=1, serves=["auto", "exact"]),
    Search(exact.by_tree, Forms.written, start=0.1, share=1, serves=["auto", "exact"]),
    Search(exact.by_tree, Forms.wide, start=0.1, share=6, serves=["auto", "exact"]),
    Search(exact.by_tree, Forms.wide, start=2, share=8, serves=["certainty"]),
    Search(exact.with_idle_gates, Forms.first, start=0.2, share=2, serves=["auto"]),
    Search(exact.with_idle_gates, Forms.first, start=0.1, share=12, serves=["exact"]),
    Search(exact.by_tree, Forms.flat, start=0.6, share=2, serves=["certainty"]),
    Search(exact.by_tree, Forms.flat, start=4, share=2, serves=["auto"]),
    Search(exact.by_occurrences, Forms.first, start=0.3, share=0.3, serves=["auto", "exact"]),
    Search(exact.by_occurrences, Forms.wide, start=0.4, share=0.6, serves=["auto", "exact"]),
    Search(exact.with_idle_gates, Forms.circuit, start=0.02, share=250, serves=["exact weight"]),
    Search(exact.by_finer_tree, Forms.circuit, start=0.8, share=250, serves=["exact weight"]),
    Search(exact.by_finer_tree, Forms.first, start=0.8, share=50, serves=["exact weight"]),
    Search(exact.by_inputs, Forms.circuit, start=0.5, share=500, serves=["exact weight"]),
    Search(exact.by_numbers, Forms.first, start=1, share=1, serves=["auto", "exact"]),
    Search(structured.for_af, Forms.first, start=0.02, share=3, serves=["auto", "af"]),
    Search(structured.for_af, Forms.narrow, start=0.8, share=0.5, serves=["auto", "af"]),
    Search(structured.wide_bounds, Forms.first, start=1.5, share=3, serves=["auto", "af"]),
    Search(structured.wide_bounds, Forms.first, start=0.1, share=3, serves=["threshold"]),
    Search(listed.count_few, Forms.first, start=0.25, share=4, serves=["auto"]),
    Search(listed.count_many, Forms.narrow, start=0.15, share=1, serves=["auto"]),
    Search(sampled.or_listing, Forms.narrow, start=0.4, share=4, serves=["any bounds"], movable=False),
    Search(sampled.or_listing, Forms.narrower, start=1.5, share=4, serves=["any bounds"], movable=False),
    Search(sampled.or_listing, Forms.narrow, start=2, share=12, serves=["any bounds"], movable=False),
    Search(sampled.or_listing, Forms.narrower, start=3, share=12, serves=["any bounds"], movable=False),
    Search(bounds.run, Forms.wide, start=1.5, share=2, serves=["bounds"]),
    Search(points.run, Forms.support, start=0.5, share=10, serves=["points"]),
    Search(points.one_batch, Forms.support, start=0.1, share=250, serves=["any points"]),
    Search(points.a_few_batches, Forms.support, start=1, share=10, serves=["any points"]),
    # For an algorithm that is asked for by name.
    Search(random_hashes.for_af, Forms.first, start=0.25, share=2, serves=["af"]),
    Search(random_hashes.for_af, Forms.narrow, start=1.25, share=2, serves=["af"]),
    Search(structured.for_equal_cells, Forms.first, start=0, share=1, serves=["equal-cells"]),
    Search(structured.for_equal_cells, Forms.narrow, start=1, share=1, serves=["equal-cells"]),
    Search(random_hashes.for_equal_cells, Forms.first, start=0.25, share=1, serves=["equal-cells"]),
    Search(random_hashes.for_equal_cells, Forms.narrow, start=1.25, share=1, serves=["equal-cells"]),
    Search(structured.for_stock, Forms.first, start=0, share=1, serves=["stock"]),
    Search(structured.for_stock, Forms.narrow, start=1, share=1, serves=["stock"]),
    Search(random_hashes.for_stock, Forms.first, start=0.25, share=1, serves=["stock"]),
    Search(random_hashes.for_stock, Forms.narrow, start=1.25, share=1, serves=["stock"]),
    Search(sampled.run, Forms.narrow, start=0, share=1, serves=["sampled"], movable=False),
    Search(sampled.run, Forms.narrower, start=1, share=1, serves=["sampled"], movable=False),
    Search(paper.run, Forms.first, start=0, share=1, serves=["paper"], movable=False),
]
# What the status line says meanwhile.
PHASES: dict[SearchFunction, str] = {
    exact.by_tree: "compiling by decomposition",
    exact.with_idle_gates: "compiling by decomposition",
    exact.by_finer_tree: "compiling by decomposition",
    exact.by_inputs: "compiling in the file's order",
    exact.by_numbers: "compiling in the file's order",
    exact.by_occurrences: "compiling by occurrences",
    structured.for_af: "looking for structured hashes",
    structured.wide_bounds: "looking for structured hashes",
    listed.count_few: "listing the models",
    listed.count_many: "listing the models",
    sampled.or_listing: "listing challenged cells",
    bounds.run: "tightening two graphs",
    points.one_batch: "trying random points",
    points.a_few_batches: "trying random points",
    points.run: "trying random points",
    random_hashes.for_af: "listing the models",
    structured.for_equal_cells: "looking for structured hashes",
    random_hashes.for_equal_cells: "listing the models",
    structured.for_stock: "looking for a full cube",
    random_hashes.for_stock: "refuting m - 1",
    sampled.run: "listing challenged cells",
    paper.run: "running the paper's algorithm",
}


def purposes(portfolio: Portfolio) -> set[str]:
    """What the run has a use for at this moment."""
    options, algorithm = portfolio.options, portfolio.algorithm
    if options.paper:
        return {"paper"}
    found = {algorithm}
    if algorithm == "exact" or (algorithm == "auto" and (options.deterministic or options.factor == 1)):
        found.add("certainty")
    elif algorithm == "auto" and not portfolio.verdict:
        found.add("any bounds")
    if algorithm == "exact" and portfolio.problem.weighted and options.factor == 1:
        found.add("exact weight")
    if portfolio.may_bound:
        found.add("bounds")
        if portfolio.problem.weighted and not (options.deterministic or portfolio.verdict):
            found.add("any points" if options.factor == 1 else "points")
    if algorithm in ("auto", "af") and options.threshold.ends:
        found.add("threshold")
    return found


class Entries:
    """A row first spends its share on its form, if that is not made yet, and then on its work.

    Rows that come to the same work on the same formula do it once, and their shares add up.
    """

    def __init__(self, portfolio: Portfolio, forms: Forms) -> None:
        self.portfolio, self.forms = portfolio, forms
        self.begun: dict[tuple[SearchFunction, Context], Runner] = {}

    def enter(self, search: Search) -> None:
        def wanted() -> bool:
            return not purposes(self.portfolio).isdisjoint(search.serves)

        name = search.phase if search.form is Forms.first else "reducing the formula"
        work, start = self.begin(search, wanted), search.start * self.portfolio.second
        self.portfolio.race.enter(Runner(name, work, search.share, start, movable=False, wanted=wanted))

    def begin(self, search: Search, wanted: Callable[[], bool]) -> Work[None]:
        context = yield from self.forms.get(search.form)
        if context is None:
            return
        if same := self.begun.get((search.function, context)):
            same.share += search.share
            return
        work = search.function(context)
        runner = Runner(
            search.phase, work, search.share, 0, search.movable, lambda: wanted() and not context.outdone
        )
        self.begun[search.function, context] = runner
        self.portfolio.race.enter(runner)
