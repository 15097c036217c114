"""The gates and events that a model defines (spec sections 3.1 to 3.4)."""

from fractions import Fraction

from ...description import (
    BasicEvent,
    CommonCause,
    Connective,
    Expression,
    Formula,
    Gate,
    HouseEvent,
    names_in,
)
from ...errors import ModelError, Place, listed, require
from ...limits import MAX_ADDED_EVENTS
from ...walk import Cycle, post_order
from ..markup import Element
from .common_cause import GroupDefinition, label_of
from .definitions import OUTERMOST, Definition, Definitions
from .expressions import Expressions, Settings
from .formulas import read_formula, truth_of
from .numbers import FINAL_DIGITS, rounded
from .values import Value


class Model:
    """A model's gates and events. The constructor checks every gate, needed or not."""

    def __init__(self, definitions: Definitions, settings: Settings) -> None:
        self.events = definitions.events
        self.expressions = Expressions(definitions.parameters, settings)
        self.gates: dict[str, Gate] = {}
        self.house_events: dict[str, HouseEvent] = {}
        self.added: dict[str, CommonCause] = {}  # by the name of the added event
        self.groups: dict[str, GroupDefinition] = {}
        self.group_values: dict[str, dict[int, Value]] = {}  # of the groups in use
        self.values: dict[str, Value] = {}  # of the basic events in use
        self.basic_events: dict[str, BasicEvent] = {}  # only the events in use
        self.last_numbers: dict[str, int] = {}  # the last suffix from `unused_name`

        own_events = list(self.events.definitions)  # the groups add their members
        added = 0
        for definition in definitions.groups.definitions:
            group = GroupDefinition(definition, self.events)
            self.groups[group.name] = group
            added += group.number_of_events()
            cause = f"the groups add events over the limit of {MAX_ADDED_EVENTS}"
            require(added <= MAX_ADDED_EVENTS, group.place, cause)
        for definition in own_events:
            self.read_event(definition)
        self.own_gates = list(self.gates)
        for group in self.groups.values():
            self.add_members(group)
        try:
            post_order(self.gates, self.inputs_of)
        except Cycle as cycle:
            cause = f"the gates form a cycle: {listed(cycle.path, ' -> ')}"
            raise ModelError(self.gates[cycle.path[0]].place, cause) from None

    def read_event(self, event: Definition) -> None:
        name, element = event.name, event.element
        if event.kind == "gate":
            formula = read_formula(element.only_child(), event.scope, self.events)
            self.gates[name] = Gate(name, event.label, element.place, formula)
            return
        element.require_children(0, 1)
        if event.kind == "house-event":
            house = HouseEvent(name, event.label, element.place, state_of(element))
            self.house_events[name] = house

    def add_members(self, group: GroupDefinition) -> None:
        """Add a common-cause group's events, and make each of its members a gate.

        A member's gate is the OR of the added events that fail that member.
        """
        formulas = {member: Formula(Connective.OR, []) for member in group.members}
        for cause in group.causes():
            name = group.name_of(cause)
            is_new = name not in self.events.known and name not in self.added
            clash = f"the group adds '{name}', which is already defined"
            require(is_new, group.place, clash)
            self.added[name] = cause
            for member in cause.members:
                formulas[member].operands.append(name)
        for member, formula in formulas.items():
            place = self.events.known[member].element.place
            self.gates[member] = Gate(member, None, place, formula, group.name)

    def inputs_of(self, name: str) -> list[str]:
        return names_in(self.gates[name].formula) if name in self.gates else []

    def only_top(self, whole: Place) -> str:
        """Return the one gate that no other gate uses, or raise ModelError."""
        used = {name for gate in self.own_gates for name in self.inputs_of(gate)}
        tops = [gate for gate in self.own_gates if gate not in used]
        require(tops, whole, "the model has no gate, and so no top event")
        if len(tops) > 1:
            cause = "there are several top events, so give one to --top"
            raise ModelError(self.gates[tops[1]].place, f"{cause}: {listed(tops)}")
        return tops[0]

    def gate_named(self, name: str, whole: Place) -> str:
        return self.events.find(name, "gate", OUTERMOST, whole).name

    def unused_name(self, wanted: str) -> str:
        """Return the wanted name, with a suffix such as `#2` if it is already taken."""
        taken = self.events.known, self.added, self.gates, self.basic_events
        name = wanted
        while any(name in names for names in taken):
            self.last_numbers[wanted] = self.last_numbers.get(wanted, 1) + 1
            name = f"{wanted}#{self.last_numbers[wanted]}"
        return name

    def basic_event(self, name: str) -> BasicEvent:
        """Return a basic event, and work out its probability on the first call."""
        if name in self.basic_events:
            return self.basic_events[name]
        if cause := self.added.get(name):
            group = self.groups[cause.group]
            if group.name not in self.group_values:
                self.group_values[group.name] = group.probabilities(self.expressions)
            value = self.group_values[group.name][len(cause.members)]
            return self.add_event(name, label_of(cause), group.place, value, law=None)
        event = self.events.known[name]
        place = event.element.place
        missing = f"the basic event '{name}' has no probability"
        require(event.element.children, place, missing)
        expression = event.element.only_child()
        value = self.expressions.value_of(expression, event.scope)
        law = self.expressions.laws[expression]
        return self.add_event(name, event.label, place, value, law)

    def add_event(
        self,
        name: str,
        label: str | None,
        place: Place,
        value: Value,
        law: Expression | None,
    ) -> BasicEvent:
        """Record a basic event whose probability is this value, rounded if need be."""
        self.values[name] = value
        shown = rounded(value.number, FINAL_DIGITS)
        probability = Fraction(shown) if value.is_rounded else value.number
        outside = f"the probability of '{name}' is {shown:g}, and not from 0 to 1"
        require(0 <= probability <= 1, place, outside)
        self.basic_events[name] = BasicEvent(
            name,
            label,
            place,
            probability,
            law,
            is_rounded=value.is_rounded,
            is_mean=value.is_mean,
            is_at_one_instant=bool(value.tests),
            common_cause=self.added.get(name),
        )
        return self.basic_events[name]


def state_of(house_event: Element) -> bool:
    """Return the value that an element gives a house event. By default it is false."""
    if not house_event.children:
        return False
    constant = house_event.only_child()
    if constant.tag != "constant":
        raise constant.not_read("in a house event")
    return truth_of(constant)
