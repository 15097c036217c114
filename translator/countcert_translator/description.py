"""What a model says, whatever its format: readers make this, and the encoder takes it.

Records refer to each other by name. Each dict is in the order of its variables.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from typing import NamedTuple

from .errors import MOST_LISTED, Place, listed
from .walk import post_order


class Connective(StrEnum):
    AND = "and"  # of no operands, it is the constant true
    OR = "or"  # of no operands, it is the constant false
    NOT = "not"
    NAND = "nand"
    NOR = "nor"
    XOR = "xor"  # an odd number of the operands hold
    IFF = "iff"  # an even number of the operands do not hold
    IMPLY = "imply"
    CARDINALITY = "cardinality"  # the number that hold is within the bounds


class Bounds(NamedTuple):
    """Both are inclusive. Where a model gives no upper one, `high` is all there are."""

    low: int
    high: int


@dataclass(frozen=True, eq=False, slots=True)
class Formula:
    """It may be nested to any depth, so go through it with `terms_in`."""

    connective: Connective
    operands: list["Term"]
    bounds: Bounds | None = None  # only a cardinality has them


Term = Formula | str  # a string is the name of an event or of a feature


class Claim(NamedTuple):
    """The statement that a term has this value."""

    term: Term
    value: bool


def operands_of(term: Term) -> Sequence[Term]:
    return () if isinstance(term, str) else term.operands


def terms_in(term: Term) -> list[Term]:
    """Each after its operands, from the left. A name is listed only once."""
    return post_order([term], operands_of)


def names_in(term: Term) -> list[str]:
    return [inner for inner in terms_in(term) if isinstance(inner, str)]


class Gate(NamedTuple):
    """A gate, or a member of a common-cause group, which is the OR of its causes."""

    name: str
    label: str | None
    place: Place
    formula: Term
    member_of: str | None = None  # the common-cause group


class CommonCause(NamedTuple):
    group: str
    label: str | None  # the group's
    members: tuple[str, ...]  # those that the event fails, which may be just one


class BasicEvent(NamedTuple):
    name: str
    label: str | None
    place: Place
    probability: Fraction
    is_rounded: bool
    is_mean: bool  # it was worked out from the mean of a random deviate
    common_cause: CommonCause | None = None  # if a group has added the event
    is_nearly_certain: bool = False  # rounding has cut the digits of 1 - probability


class HouseEvent(NamedTuple):
    name: str
    label: str | None
    place: Place
    state: bool


class Note(NamedTuple):
    """Something that a reader of the result has to be told."""

    text: str
    names: Sequence[str] = ()  # of the events, gates or parameters that it is about
    is_warning: bool = False  # the result may not be what its reader takes it for

    def worded(self, most_names: int = MOST_LISTED) -> str:
        if not self.names:
            return self.text
        return f"{self.text} for {listed(self.names, most=most_names)}"


class FaultTree(NamedTuple):
    """The top gate, and all that it depends on."""

    top: str
    basic_events: dict[str, BasicEvent]
    house_events: dict[str, HouseEvent]
    gates: dict[str, Gate]  # each after those that it uses, so the top is the last
    mission_time: Fraction | None  # in hours; None if the top does not depend on it
    notes: list[Note]


class GroupKind(StrEnum):
    MANDATORY = "mandatory"
    OPTIONAL = "optional"
    OR = "or"
    ALTERNATIVE = "alternative"
    CARDINALITY = "cardinality"


class Group(NamedTuple):
    kind: GroupKind
    members: list[str]
    bounds: Bounds  # on the number of members that go with the parent


def plain_group(kind: GroupKind, members: list[str]) -> Group:
    """A group of any kind but a cardinality."""
    size = len(members)
    bounds = {
        GroupKind.MANDATORY: Bounds(size, size),
        GroupKind.OPTIONAL: Bounds(0, size),
        GroupKind.OR: Bounds(1, size),
        GroupKind.ALTERNATIVE: Bounds(1, 1),
    }
    return Group(kind, members, bounds[kind])


class Feature(NamedTuple):
    name: str
    place: Place
    is_abstract: bool
    groups: list[Group]


class Constraint(NamedTuple):
    place: Place
    text: str  # as written in UVL; from FeatureIDE's XML, in the same notation
    formula: Term


class FeatureModel(NamedTuple):
    root: str
    features: dict[str, Feature]  # each before its children, as the file has them
    constraints: list[Constraint]


Description = FaultTree | FeatureModel
