"""Read common-cause groups, whose members are ORs of new events (spec section 5.4)."""

from fractions import Fraction
from itertools import combinations
from math import comb, prod

from ...description import CommonCause, CommonCauseGroup
from ...errors import ModelError, require
from ...limits import MAX_MEMBERS, MAX_NAME
from ..markup import Element
from .definitions import Definition, Names, Scope
from .expressions import Expressions
from .formulas import count_in
from .numbers import bounded
from .values import Value, derived

MODELS = "beta-factor", "MGL", "alpha-factor", "phi-factor"
PHI_TOLERANCE = Fraction(1, 10**4)  # factors that are typed with few digits miss 1


class GroupDefinition:
    """A common-cause group. The constructor checks it, and defines its members."""

    def __init__(self, group: Definition, events: Names) -> None:
        element = group.element
        self.name = group.name
        self.label = group.label
        self.scope = group.scope
        self.place = element.place
        self.model = element.attribute("model").strip()
        cause = f"the model '{self.model}' is not read, only {', '.join(MODELS)}"
        require(self.model in MODELS, self.place, cause)

        self.members = define_members(take_one(element, "members"), group.scope, events)
        cause = f"the group is over the limit of {MAX_MEMBERS} members"
        is_beta = self.model == "beta-factor"
        require(is_beta or len(self.members) <= MAX_MEMBERS, self.place, cause)

        self.distribution = take_one(element, "distribution").only_child()
        has_wrapper = any(child.tag == "factors" for child in element.children)
        holder = take_one(element, "factors") if has_wrapper else element
        if has_wrapper and element.children:
            raise element.children[0].not_read("beside <factors>")
        self.factors = self.read_factors(holder)
        self.sizes = sorted({1, *self.factors})  # how many members one event can fail

    def read_factors(self, holder: Element) -> dict[int, Element]:
        """Return the XML expression of each factor of a common-cause group, by level.

        A level is a number of members that fail together. The model may leave out the
        highest levels.
        """
        size = len(self.members)
        first = {"beta-factor": size, "MGL": 2}.get(self.model, 1)
        factors = {}
        level = first - 1
        for factor in holder.children:
            if factor.tag != "factor":
                raise factor.not_read("as a factor")
            factor.allow("level")
            level += 1
            if "level" in factor.attributes:
                level = count_in(factor, "level")
            if self.model == "beta-factor" and level == 2:  # as MGL numbers its beta
                level = size
            factors[level] = factor.only_child()
        levels = list(range(first, size + 1))[: max(1, len(holder.children))]
        wanted = ", ".join(map(str, levels))
        cause = f"this group needs one factor for each of the levels {wanted}"
        is_complete = sorted(factors) == levels and len(holder.children) == len(levels)
        require(is_complete, holder.place, cause)
        return factors

    def number_of_events(self) -> int:
        """Return how many basic events the common-cause group adds to the model."""
        return sum(comb(len(self.members), size) for size in self.sizes)

    def causes(self) -> list[CommonCause]:
        """Return a common-cause group's events, each with the members it fails."""
        subsets = (s for size in self.sizes for s in combinations(self.members, size))
        return [CommonCause(self.name, self.label, subset) for subset in subsets]

    def probabilities(self, expressions: Expressions) -> dict[int, Value]:
        """Return the probability of a common-cause event of each size in the group.

        An event's size is the number of members that it fails.
        """
        values = []
        for expression in self.distribution, *self.factors.values():
            values.append(expressions.value_of(expression, self.scope))
            cause = "a group's probability and its factors are from 0 to 1"
            require(0 <= values[-1].number <= 1, expression.place, cause)
        total, *numbers = (value.number for value in values)
        factors = dict(zip(self.factors, numbers, strict=True))
        is_all_zero = self.model == "alpha-factor" and not any(numbers)
        require(not is_all_zero, self.place, "all the alpha factors are 0")
        misses_one = abs(sum(numbers, Fraction(0)) - 1) > PHI_TOLERANCE
        cause = "the phi factors do not add up to 1"
        require(not (self.model == "phi-factor" and misses_one), self.place, cause)
        found = {}
        for size in self.sizes:
            number = total * self.share(size, factors)
            try:
                found[size] = derived(bounded(number), values)
            except ValueError as error:
                raise ModelError(self.place, str(error)) from None
        return found

    def describe(self, expressions: Expressions) -> CommonCauseGroup:
        """Return this common-cause group as a record, for a report to show.

        Its probabilities must have been worked out with `expressions` already.
        """
        laws = expressions.laws
        factors = {level: laws[self.factors[level]] for level in sorted(self.factors)}
        total = laws[self.distribution]
        return CommonCauseGroup(
            self.name, self.label, self.model, self.members, total, factors
        )

    def share(self, size: int, factors: dict[int, Fraction]) -> Fraction:
        """Return the probability of one common-cause event that fails `size` members.

        It is given as a fraction of a member's total probability of failure.
        """
        if self.model == "phi-factor":
            return factors[size]
        sets_with_a_member = comb(len(self.members) - 1, size - 1)
        if self.model == "alpha-factor":
            weighted = sum(level * alpha for level, alpha in factors.items())
            return size * factors[size] / weighted / sets_with_a_member
        # Beta-factor is MGL with no sizes between 1 and all.
        reached = prod(factors[level] for level in factors if level <= size)
        higher = [level for level in factors if level > size]
        going_on = factors[min(higher)] if higher else Fraction(0)
        return reached * (1 - going_on) / sets_with_a_member

    def name_of(self, cause: CommonCause) -> str:
        """Return the name of a common-cause event, such as `pumps[a+b]`.

        The event that fails all the members of the group is named like `pumps[*]`.
        """
        are_all = len(cause.members) == len(self.members)
        name = f"{self.name}[{'*' if are_all else '+'.join(cause.members)}]"
        too_long = f"an added event's name is over the limit of {MAX_NAME} characters"
        require(len(name) <= MAX_NAME, self.place, too_long)
        return name


def label_of(cause: CommonCause) -> str:
    *others, last = cause.members
    if not others:
        return f"{last} fails by itself"
    return f"{', '.join(others)} and {last} fail from a common cause"


def define_members(members: Element, scope: Scope, events: Names) -> list[str]:
    names = []
    for member in members.children:
        if member.tag != "basic-event":
            raise member.not_read("in <members>")
        member.allow("name")
        member.require_children(0)
        names.append(events.define("basic-event", member, scope).name)
    require(len(names) >= 2, members.place, "a group has at least two members")
    return names


def take_one(group: Element, tag: str) -> Element:
    """Remove the group's only child with this tag, and return it."""
    found = group.take_out(tag)
    require(len(found) == 1, group.place, f"a common-cause group has one <{tag}>")
    found[0].allow()
    return found[0]
