"""Check a whole model, and describe what its top depends on (spec section 3.4)."""

from fractions import Fraction

from ...description import (
    BasicEvent,
    CommonCause,
    Connective,
    FaultTree,
    Formula,
    Gate,
    HouseEvent,
    Note,
    names_in,
)
from ...errors import ModelError, Place, listed, require
from ...limits import MAX_ADDED_EVENTS, MAX_PROBABILITY_BITS
from ...walk import Cycle, post_order
from ..markup import Element
from .common_cause import GroupDefinition, label_of
from .definitions import Definition, Definitions, Scope
from .expressions import Expressions, Settings
from .formulas import read_formula, truth_of
from .notes import notes_on
from .numbers import FINAL_DIGITS, bits_of, rounded
from .rounding import keep_small_weights
from .values import Value


def read_open_psa(
    roots: list[Element], top: str | None, settings: Settings
) -> FaultTree:
    """`roots` has the root element of each file, with its includes in place."""
    model = Model(Definitions(roots), settings)
    whole = Place(roots[0].place.file)
    top = model.only_top(whole) if top is None else model.gate_named(top, whole)

    basic_events = {}
    house_events = {}
    gates = {}
    bits = 0
    too_long = f"the probabilities are over the limit of {MAX_PROBABILITY_BITS} bits"
    for name in post_order([top], model.inputs_of):
        if name in model.gates:
            gates[name] = model.gates[name]
        elif name in model.house_events:
            house_events[name] = model.house_events[name]
        else:
            basic_events[name] = model.basic_event(name)
            bits += bits_of(basic_events[name].probability)
            require(bits <= MAX_PROBABILITY_BITS, basic_events[name].place, too_long)
    is_timed = model.expressions.has_used_mission_time()
    mission_time = settings.mission_time if is_timed else None
    groups = {
        name: model.groups[name].describe(model.expressions)
        for name in model.group_values
    }
    defined = {event.element.attribute("name") for event in model.events.definitions}
    unused = defined.difference(basic_events, house_events, gates)
    tree = FaultTree(
        top, basic_events, house_events, gates, mission_time, groups, [], unused
    )
    keep_small_weights(tree, model.values)
    tree.notes.extend(notes_on(tree, model.values, model.expressions))
    if model.event_trees:
        tree.notes.append(Note("the model's event trees are not applied"))
    return tree


class Model:
    """Making one checks all that the files define, whether or not the top needs it."""

    def __init__(self, definitions: Definitions, settings: Settings) -> None:
        self.events = definitions.events
        self.event_trees = definitions.event_trees
        self.expressions = Expressions(definitions.parameters, settings)
        self.gates: dict[str, Gate] = {}
        self.house_events: dict[str, HouseEvent] = {}
        self.added: dict[str, CommonCause] = {}  # by the name of the added event
        self.groups: dict[str, GroupDefinition] = {}
        self.group_values: dict[str, dict[int, Value]] = {}  # of those that were needed
        self.values: dict[str, Value] = {}  # of the basic events that were needed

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
            formula = read_formula(event, self.events)
            self.gates[name] = Gate(name, event.label, element.place, formula)
            return
        element.require_children(0, 1)
        if event.kind == "house-event":
            house = HouseEvent(name, event.label, element.place, state_of(element))
            self.house_events[name] = house

    def add_members(self, group: GroupDefinition) -> None:
        formulas = {member: Formula(Connective.OR, []) for member in group.members}
        for cause in group.causes():
            name = group.name_of(cause)
            is_new = name not in self.events.known and name not in self.added
            require(is_new, group.place, f"the group adds '{name}', which is taken")
            self.added[name] = cause
            for member in cause.members:
                formulas[member].operands.append(name)
        for member, formula in formulas.items():
            place = self.events.known[member].element.place
            self.gates[member] = Gate(member, None, place, formula, group.name)

    def inputs_of(self, name: str) -> list[str]:
        return names_in(self.gates[name].formula) if name in self.gates else []

    def only_top(self, whole: Place) -> str:
        if self.event_trees:
            first = self.event_trees[0]
            way_out = "give --top GATE to ask about one gate alone"
            cause = f"<{first.tag}>: event trees are not applied, so {way_out}"
            raise ModelError(first.place, cause)
        used = {name for gate in self.own_gates for name in self.inputs_of(gate)}
        tops = [gate for gate in self.own_gates if gate not in used]
        require(tops, whole, "the model has no gate, and so no top event")
        if len(tops) > 1:
            cause = f"there are several tops, so give one to --top: {listed(tops)}"
            raise ModelError(self.gates[tops[1]].place, cause)
        return tops[0]

    def gate_named(self, name: str, whole: Place) -> str:
        return self.events.find(name, "gate", Scope("", is_private=False), whole).name

    def basic_event(self, name: str) -> BasicEvent:
        label: str | None
        if cause := self.added.get(name):
            group = self.groups[cause.group]
            if group.name not in self.group_values:
                self.group_values[group.name] = group.probabilities(self.expressions)
            value = self.group_values[group.name][len(cause.members)]
            label, place, law = label_of(cause), group.place, None
        else:
            event = self.events.known[name]
            label, place = event.label, event.element.place
            missing = f"the basic event '{name}' has no probability"
            require(event.element.children, place, missing)
            value = self.expressions.value_of(event.element.only_child(), event.scope)
            law = self.expressions.laws[event.element.only_child()]
        self.values[name] = value
        shown = rounded(value.number, FINAL_DIGITS)
        probability = Fraction(shown) if value.is_rounded else value.number
        outside = f"the probability of '{name}' is {shown:g}, and not from 0 to 1"
        require(0 <= probability <= 1, place, outside)
        return BasicEvent(
            name,
            label,
            place,
            probability,
            law,
            is_rounded=value.is_rounded,
            is_mean=value.is_mean,
            is_at_one_instant=bool(value.tests),
            common_cause=cause,
        )


def state_of(house_event: Element) -> bool:
    if not house_event.children:
        return False
    constant = house_event.only_child()
    if constant.tag != "constant":
        raise constant.not_read("in a house event")
    return truth_of(constant)
