"""Work out how many configurations of a feature model an edit keeps, loses and gains."""

from dataclasses import dataclass, replace
from math import inf

from countcert_translator import encode, in_both
from countcert_translator.description import Constraint, FeatureModel

from ...formula.models import Input
from ...running.supervisor import interrupted
from ..counting.count import Count
from ..feature_models.causes import find_causes
from ..request import NoReport, Query, Watcher
from .comparison import Side, SideWatcher
from .differences import find_difference, obstacle_in
from .versions import Version, count_exactly, count_version, forced_but_impossible, whole_number, without

COUNT_BESIDE_A_CHECK = 30  # seconds for each step of a count, with `--fail-on lost` and no `--timeout`


@dataclass(frozen=True)
class Products:
    """Two versions, and the configurations that they share. A figure is None if it is not known."""

    old: Version
    new: Version
    shared: Count | None = None  # It is counted only if the number kept follows from nothing else.
    obstacle: str = ""  # why that count has failed
    conflict: list[Constraint] | None = None  # rules that leave nothing to keep, if no feature explains that

    def version(self, side: Side) -> Version:
        return self.old if side is Side.OLD else self.new

    def forced(self, side: Side) -> list[str]:
        """Return the features that are in every configuration of this version, and in none of the other."""
        return forced_but_impossible(self.version(side), self.version(side.other))

    @property
    def kept(self) -> int | None:
        for version in self.old, self.new:
            if version.own.zero and version.count is not None:
                return version.count
        if any(map(self.forced, Side)):
            return 0
        return whole_number(self.shared) if self.shared else None

    def only_in(self, side: Side) -> int | None:
        """Return how many configurations this version allows and the other does not, or None if unknown."""
        version, kept = self.version(side), self.kept
        if version.own.zero:
            return 0
        return None if version.count is None or kept is None else version.count - kept

    def has_own(self, side: Side) -> bool | None:
        """Return whether this version allows a configuration that the other does not, or None if unknown."""
        if self.version(side).own.example:
            return True
        number = self.only_in(side)
        return None if number is None else number > 0


def study_products(
    models: dict[Side, FeatureModel],
    inputs: dict[Side, Input],
    query: Query,
    is_check: bool,
    watcher: Watcher,
) -> Products:
    """Work out which configurations an edit to a feature model keeps, loses and gains.

    First each version is searched for a configuration that the other lacks, which needs no count. Then the
    configurations are counted, as far as time allows.
    """
    # If there is no exact count, the widest bounds are enough to find the dead and the core features.
    counting = query._replace(options=query.options._replace(factor=inf))
    if is_check and query.options.timeout is None:
        counting = counting._replace(options=counting.options._replace(timeout=COUNT_BESIDE_A_CHECK))
    versions = {}
    for side in Side:
        told = SideWatcher(watcher, side)
        own = find_difference(models[side], models[side.other], query, told)
        versions[side] = count_version(models[side], inputs[side], own, counting, told)

    watcher.begin("finding why features have become dead")
    old, new = versions.values()
    newly_dead = without(new.dead, old.dead) if old.knows_dead else []
    products = Products(old, new.with_causes(newly_dead, counting.options.timeout))
    if products.kept is None and (old.count is not None or new.count is not None):
        products = with_shared_count(products, counting, watcher)
    if interrupted.is_set():
        raise NoReport("interrupted")
    return products


def with_shared_count(products: Products, query: Query, watcher: Watcher) -> Products:
    """Return `products` with the count of the configurations that both versions of a feature model allow.

    If that count is 0, the constraints that conflict are sought too. If it fails, the reason is recorded.
    """
    both = in_both(products.old.model, products.new.model)
    translation = encode(both)
    try:
        shared = count_exactly(translation, query, watcher)
    except NoReport as failure:
        return replace(products, obstacle=obstacle_in(failure))
    if not shared.verdict.is_zero:
        return replace(products, shared=shared)
    watcher.begin("finding why nothing is kept")
    (cause,) = find_causes(translation, both, [both.root], [], query.options.timeout)
    return replace(products, shared=shared, conflict=cause.constraints)
