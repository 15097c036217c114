"""The description of a model in any format, which readers make and the encoder takes.

Records refer to each other by name. Each dict is in the order of the DIMACS variables.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from typing import NamedTuple

from .errors import MOST_LISTED, listed
from .errors import Place as Place
from .walk import post_order


class Connective(StrEnum):
    AND = "and"  # with no operands, it is the constant true
    OR = "or"  # with no operands, it is the constant false
    NOT = "not"
    NAND = "nand"
    NOR = "nor"
    XOR = "xor"  # an odd number of the operands hold
    IFF = "iff"  # an even number of the operands do not hold
    IMPLY = "imply"
    CARDINALITY = "cardinality"  # the number of true operands is within the bounds


class Bounds(NamedTuple):
    """An inclusive range for the number of true operands or selected members.

    If a model gives no upper bound, `high` is the number of operands or members.
    """

    low: int
    high: int


@dataclass(frozen=True, eq=False, slots=True)
class Formula:
    """A Boolean connective with its operands.

    Formulas may be nested to any depth, so walk them with `terms_in`, and not by
    recursion.
    """

    connective: Connective
    operands: list["Term"]
    bounds: Bounds | None = None  # only a cardinality has bounds


Term = Formula | str  # a string is the name of an event or of a feature


class Claim(NamedTuple):
    """The statement that a term has this value."""

    term: Term
    value: bool


def operands_of(term: Term) -> Sequence[Term]:
    return () if isinstance(term, str) else term.operands


def terms_in(term: Term) -> list[Term]:
    """Return the term and all the terms inside it, each after its operands.

    They are in order from left to right, and a repeated name is listed only once.
    """
    return post_order([term], operands_of)


def names_in(term: Term) -> list[str]:
    """Return the names of the events or features that the term mentions, each once."""
    return [inner for inner in terms_in(term) if isinstance(inner, str)]


class FileRead(NamedTuple):
    """One of the files that a model was read from."""

    name: str  # its path, as it was given or as an include leads to it
    sha256: str  # of the bytes as they are stored, before any decompression
    given: str  # the path that the user gave: this file's, or that of its includer


@dataclass(frozen=True, eq=False, slots=True)
class Expression:
    """A number, with the expression from which the model gets it."""

    tag: str  # the element, such as `float`, `exponential` or `define-parameter`
    number: Fraction
    arguments: Sequence["Expression"]  # a conditional omits the branches not taken
    name: str | None = None  # only a parameter has a name and a unit
    unit: str | None = None


def expressions_in(roots: Sequence[Expression]) -> list[Expression]:
    """Return these expressions and all within them, each once, after its arguments."""
    return post_order(roots, lambda expression: expression.arguments)


class CommonCauseGroup(NamedTuple):
    name: str
    label: str | None
    model: str
    members: list[str]
    distribution: Expression
    factors: dict[int, Expression]  # by level


class Gate(NamedTuple):
    """A gate, or a member of a common-cause group, which is the OR of its causes."""

    name: str
    label: str | None
    place: Place
    formula: Term
    member_of: str | None = None  # the common-cause group


class CommonCause(NamedTuple):
    """An event that a common-cause group adds, and that fails some of its members."""

    group: str
    label: str | None  # the group's label
    members: tuple[str, ...]  # the members that the event fails, which may be just one


class BasicEvent(NamedTuple):
    name: str
    label: str | None
    place: Place
    probability: Fraction
    law: Expression | None  # None if a group has added the event
    is_rounded: bool
    is_mean: bool  # it was worked out from the mean of a random deviate
    is_at_one_instant: bool  # it was worked out from a periodic test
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


class Step(NamedTuple):
    """The choice that a path makes at one fork of an event tree."""

    functional_event: str
    label: str | None  # the functional event's label
    state: str
    position: int  # among the paths of the fork


class Path(NamedTuple):
    steps: list[Step]
    sequence: str


class EventTree(NamedTuple):
    """An event tree, with its named branches and its links unfolded."""

    name: str
    label: str | None
    initiating_event: str | None
    frequency: Expression | None
    sequences: list[str]  # the names of their gates
    paths: list[Path]  # from the top of the diagram down


class FaultTree(NamedTuple):
    """The top gate, and all that it depends on.

    In an event tree, the top gate is one sequence, or the OR of all of them.
    """

    top: str
    basic_events: dict[str, BasicEvent]
    house_events: dict[str, HouseEvent]
    gates: dict[str, Gate]  # each after those that it uses, so the top is the last
    mission_time: Fraction | None  # in hours; None if the top does not depend on it
    groups: dict[str, CommonCauseGroup]
    notes: list[Note]
    event_tree: EventTree | None = None  # if the top gate comes from one
    unused_names: Collection[str] = ()  # the model's events that are outside this tree
    files: Sequence[FileRead] = ()  # each once, the model's own file first

    @property
    def sequences(self) -> list[str]:
        """The names of all event-tree sequences if the top gate is their OR, or []."""
        sequences = self.event_tree.sequences if self.event_tree else []
        return [] if self.top in sequences else sequences


class CutSetList(NamedTuple):
    """The claim that these are all of a tree's minimal cut sets within the limits.

    A set is within the limits if it is within either of them (spec section 10).
    """

    max_order: int
    cut_off: Fraction | None
    sets: list[list[str]]
    what_if: dict[str, Fraction]  # probabilities that take the place of the model's
    place: Place


class GroupKind(StrEnum):
    MANDATORY = "mandatory"
    OPTIONAL = "optional"
    OR = "or"
    ALTERNATIVE = "alternative"
    CARDINALITY = "cardinality"


class Group(NamedTuple):
    kind: GroupKind
    members: list[str]
    bounds: Bounds  # on the number of members that are selected with the parent


def plain_group(kind: GroupKind, members: list[str]) -> Group:
    """Return a feature group whose bounds on selected members follow from its kind.

    The kind must not be CARDINALITY, which has no fixed bounds.
    """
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
    files: Sequence[FileRead] = ()  # each once, the model's own file first


Description = FaultTree | FeatureModel
