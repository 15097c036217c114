"""The table of searches. To add one, give it a row here and a module beside this one.

`race` has the rule by which a start and a share are used, and `forms` says what each form is.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Literal, NamedTuple

from ..engines.effort import Work
from .contest import Contest
from .forms import FormName, Forms
from .job import Job
from .options import Algorithm
from .race import Runner

# An algorithm's name stands for a run that asks for it. `purposes` says when else each applies.
Purpose = Algorithm | Literal["paper", "any bounds", "certainty", "gate"]


class Search(NamedTuple):
    name: str  # for people
    work: str  # a module, and its function that takes a `Job`; it is loaded at the search's first turn
    form: FormName
    start: float  # in the contest's seconds of effort
    share: float
    purposes: tuple[Purpose, ...]  # it runs while any of these applies
    movable: bool = True  # false if it enters further searches, and so has to stay with the race


BY_TREE = "compiling by decomposition"
BY_COUNT = "compiling by occurrences"
STRUCTURE = "looking for structured hashes"
LISTING = "listing the models"
CELLS = "listing challenged cells"
BOUNDING = "tightening two graphs"
POINTS = "trying random points"
CUBE = "looking for a full cube"
REFUTING = "refuting m - 1"

# fmt: off
SEARCHES = [
    #      name       work                        form        start share  purposes
    Search(BY_TREE,   "exact.by_tree",            "first",    0,    1,     ("auto", "exact")),
    Search(BY_TREE,   "exact.by_tree",            "written",  0.1,  1,     ("auto", "exact")),
    Search(BY_TREE,   "exact.by_tree",            "wide",     0.1,  6,     ("auto", "exact")),
    Search(BY_TREE,   "exact.with_idle_gates",    "first",    0.2,  2,     ("auto",)),
    Search(BY_TREE,   "exact.with_idle_gates",    "first",    0.1,  12,    ("exact",)),
    Search(BY_TREE,   "exact.by_tree",            "flat",     0.6,  2,     ("certainty",)),
    Search(BY_TREE,   "exact.by_tree",            "flat",     4,    2,     ("auto",)),
    Search(BY_COUNT,  "exact.by_occurrences",     "first",    0.3,  0.3,   ("auto", "exact")),
    Search(BY_COUNT,  "exact.by_occurrences",     "wide",     0.4,  0.6,   ("auto", "exact")),
    Search(STRUCTURE, "af.by_structure",          "first",    0.02, 3,     ("auto", "af")),
    Search(STRUCTURE, "af.by_structure",          "narrow",   0.8,  0.5,   ("auto", "af")),
    Search(STRUCTURE, "af.by_cube",               "first",    1.5,  3,     ("auto", "af")),
    Search(STRUCTURE, "af.by_cube",               "first",    0.1,  3,     ("gate",)),
    Search(LISTING,   "equal_cells.count_few",    "first",    0.25, 4,     ("auto",)),
    Search(LISTING,   "equal_cells.count_many",   "narrow",   0.15, 1,     ("auto",)),
    Search(CELLS,     "sampled.or_listing",       "narrow",   0.4,  4,     ("any bounds",), movable=False),
    Search(CELLS,     "sampled.or_listing",       "narrower", 1.5,  4,     ("any bounds",), movable=False),
    Search(CELLS,     "sampled.or_listing",       "narrow",   2,    12,    ("any bounds",), movable=False),
    Search(CELLS,     "sampled.or_listing",       "narrower", 3,    12,    ("any bounds",), movable=False),
    Search(BOUNDING,  "bounds.run",               "wide",     1.5,  2,     ("bounds",)),
    Search(POINTS,    "points.run",               "support",  0.5,  10,    ("points",)),

    Search(LISTING,   "af.by_listing",            "first",    0.25, 2,     ("af",)),
    Search(LISTING,   "af.by_listing",            "narrow",   1.25, 2,     ("af",)),
    Search(STRUCTURE, "equal_cells.by_structure", "first",    0,    1,     ("equal-cells",)),
    Search(STRUCTURE, "equal_cells.by_structure", "narrow",   1,    1,     ("equal-cells",)),
    Search(LISTING,   "equal_cells.by_listing",   "first",    0.25, 1,     ("equal-cells",)),
    Search(LISTING,   "equal_cells.by_listing",   "narrow",   1.25, 1,     ("equal-cells",)),
    Search(CUBE,      "stock.by_cube",            "first",    0,    1,     ("stock",)),
    Search(CUBE,      "stock.by_cube",            "narrow",   1,    1,     ("stock",)),
    Search(REFUTING,  "stock.literally",          "first",    0.25, 1,     ("stock",)),
    Search(REFUTING,  "stock.literally",          "narrow",   1.25, 1,     ("stock",)),
    Search(CELLS,     "sampled.run",              "narrow",   0,    1,     ("sampled",), movable=False),
    Search(CELLS,     "sampled.run",              "narrower", 1,    1,     ("sampled",), movable=False),
    Search("running the paper's algorithm", "paper.run", "first", 0, 1,    ("paper",), movable=False),
]
# fmt: on


def purposes(contest: Contest) -> set[str]:
    """What the run has a use for at this moment."""
    options, algorithm = contest.options, contest.algorithm
    if options.paper:
        return {"paper"}
    found = {algorithm}
    if algorithm == "exact" or (algorithm == "auto" and (options.deterministic or options.factor == 1)):
        found.add("certainty")
    elif algorithm == "auto" and not contest.verdict:
        found.add("any bounds")
    if contest.may_bound:
        found.add("bounds")
        if contest.problem.weighted and not (options.deterministic or options.factor == 1 or contest.verdict):
            found.add("points")
    if algorithm in ("auto", "af") and options.gate.ends:
        found.add("gate")
    return found


class Entries:
    """A row first spends its share on its form, if that is not made yet, and then on its work.

    Rows that come to the same work on the same formula do it once, and their shares add up.
    """

    def __init__(self, contest: Contest, forms: Forms) -> None:
        self.contest, self.forms = contest, forms
        self.begun: dict[tuple[str, Job], Runner] = {}

    def enter(self, search: Search) -> None:
        def wanted() -> bool:
            return not purposes(self.contest).isdisjoint(search.purposes)

        name = search.name if search.form == "first" else "reducing the formula"
        work, start = self.begin(search, wanted), search.start * self.contest.second
        self.contest.race.enter(Runner(name, work, search.share, start, movable=False, wanted=wanted))

    def begin(self, search: Search, wanted: Callable[[], bool]) -> Work[None]:
        job = yield from self.forms.job(search.form)
        if job is None:
            return
        if same := self.begun.get((search.work, job)):
            same.share += search.share
            return
        module, function = search.work.split(".")
        work = getattr(import_module(f".{module}", __package__), function)(job)
        runner = Runner(
            search.name, work, search.share, 0, search.movable, lambda: wanted() and not job.outdone
        )
        self.begun[search.work, job] = runner
        self.contest.race.enter(runner)
