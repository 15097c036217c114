"""Find a list of minimal cut sets, and have the translator and the verifier check it."""

from contextlib import suppress
from fractions import Fraction
from math import prod

from countcert_translator import ModelError, Translation, encode
from countcert_translator.description import CutSetList, FaultTree, Place

from ...engines.effort import OutOfReach
from ...formula.models import Input
from ...running.supervisor import interrupted
from ..asked import resolve
from ..counting.zero import verified_zero
from ..request import NoReport, Query, Watcher
from .findings import SHOWN, CheckedList, CutSet, CutSets
from .listing import Limits, Lister
from .search import Events, Search

DEFAULT_CHECK = 30  # seconds for the verifier, if the user has given no time limit and no flag for cut sets


def why_no_cut_sets(model: Input, query: Query) -> str:
    """Return a clause on why no cut sets can be listed for this model and question, or "" if they can."""
    tree, question = model.description, query.options.question
    if not isinstance(tree, FaultTree):
        return "only a fault tree has them"
    if tree.sequences:
        return "an event tree has them only for one sequence, which --top chooses"
    if question.assume or question.assume_not:
        return "they are defined for the top event alone, and the question has assumptions"
    if question.show is not None or question.ignore_weights or question.default_weight is not None:
        return "the question is not the top event's probability"
    for name, chance in resolve(question, model).chances.items():
        if name in tree.house_events and chance not in (0, 1):
            return f"the question makes the house event '{name}' neither true nor false"
    return ""


def find_cut_sets(tree: FaultTree, model: Input, query: Query, watcher: Watcher) -> CutSets:
    """Find a fault tree's minimal cut sets within the query's limits, and have their list checked.

    If that falls short, the result says why. Raises NoReport if interrupted.
    """
    reason = why_no_cut_sets(model, query)
    if reason or model.translation is None:
        return CutSets(obstacle=reason, were_sought=False)
    watcher.begin("finding the cut sets")
    what_if = resolve(query.options.question, model).chances
    found = Finder(tree, model.translation, what_if, query, watcher).find()
    if interrupted.is_set():
        raise NoReport("interrupted")
    if found.obstacle and query.cut_sets.is_required:
        watcher.warn(found.shortfall())
    return found


class Finder:
    """Finds and checks one tree's cut sets. `what_if` has the probabilities of `--weight`."""

    def __init__(
        self,
        tree: FaultTree,
        translation: Translation,
        what_if: dict[str, Fraction],
        query: Query,
        watcher: Watcher,
    ) -> None:
        self.tree, self.what_if, self.query, self.watcher = tree, what_if, query, watcher
        variables = translation.variables
        self.names = {variables[name]: name for name in tree.basic_events}
        self.chances = {
            v: what_if.get(name, tree.basic_events[name].probability) for v, name in self.names.items()
        }
        houses = [
            variables[name] if what_if.get(name, house.state) else -variables[name]
            for name, house in tree.house_events.items()
        ]
        self.search = Search(translation, houses, query.options.timeout)
        self.lister = Lister(self.search, self.chances)

    def find(self) -> CutSets:
        """Find the minimal cut sets that the user has asked for, and have their list checked.

        If that fails, a shorter list is tried, which has only the sets with the fewest events.
        """
        obstacle, checked = "", None
        try:
            checked = self.check(self.lister.find(self.query.cut_sets))
        except OutOfReach as failure:
            obstacle = str(failure)
        if checked is None and (limits := self.lister.fallback()):
            with suppress(OutOfReach):
                checked = self.check(limits)
        return CutSets(checked, self.unchecked_beside(checked), obstacle)

    def check(self, limits: Limits) -> CheckedList:
        """Have it verified that the cut sets found within these limits are all there are, and return them.

        Raises OutOfReach if the translator or the verifier does not confirm that.
        """
        sets = self.likeliest_first(self.lister.sets_within(limits))
        query = self.query
        if query.options.timeout is None and not query.cut_sets.is_required:
            query = query._replace(options=query.options._replace(timeout=DEFAULT_CHECK))
        formula = Input.of(self.translated(limits, sets))
        try:
            zero = verified_zero(formula, query, self.watcher, "checking the cut sets")
        except NoReport as failure:
            raise OutOfReach(str(failure)) from None
        return CheckedList(limits, limits == self.lister.whole, sets, self.what_if, zero)

    def unchecked_beside(self, checked: CheckedList | None) -> list[CutSet]:
        """Return the cut sets that are worth showing, though they are not in the checked list.

        They are those that are too small for `--min-order`. If there is none, and the checked list is missing
        or empty, they are the likeliest that were found.
        """
        listed = set(self.lister.sets_within(checked.limits)) if checked else set()
        others = [events for events in self.search.found if events not in listed]
        small = [events for events in others if len(events) < (self.query.cut_sets.min_order or 0)]
        sets = self.likeliest_first(small or ([] if listed else others))[:SHOWN]
        try:
            if sets:
                self.translated(self.lister.whole, sets)
        except OutOfReach:
            return []
        return sets

    def translated(self, limits: Limits, sets: list[CutSet]) -> Translation:
        """Return a formula that is satisfiable if `sets` lacks a minimal cut set within the limits.

        The translator also confirms that each of `sets` is a cut set. Raises OutOfReach if it refuses them.
        """
        names = [list(cut_set.events) for cut_set in sets]
        claim = CutSetList(limits.max_order, limits.cut_off, names, self.what_if, Place("the list"))
        try:
            return encode(self.tree, claim)
        except ModelError as error:
            raise OutOfReach(f"the translator refuses {error}") from None

    def likeliest_first(self, found: list[Events]) -> list[CutSet]:
        """Return the cut sets with their events' names and their probabilities, the likeliest first."""
        sets = [
            CutSet(
                tuple(sorted(self.names[event] for event in events)),
                prod((self.chances[event] for event in events), start=Fraction(1)),
            )
            for events in found
        ]
        sets.sort(key=lambda cut_set: (len(cut_set.events), cut_set.events))
        return sorted(sets, key=lambda cut_set: cut_set.probability, reverse=True)
