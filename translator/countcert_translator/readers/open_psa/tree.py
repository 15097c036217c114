"""Choose a model's top event, and describe what it depends on (spec section 3.4)."""

from ...description import EventTree, FaultTree, Note
from ...errors import Place, require, unknown
from ...limits import MAX_PROBABILITY_BITS
from ...walk import post_order
from ..markup import Element
from .definitions import Definitions, unpadded
from .event_trees import EventTrees
from .expressions import Settings
from .model import Model
from .notes import notes_on
from .numbers import bits_of
from .rounding import keep_small_weights
from .sequences import Unfolding


def read_open_psa(roots: list[Element], settings: Settings) -> FaultTree:
    """Return the fault tree of an Open-PSA model, given each file's root element.

    The files' includes must have been expanded.
    """
    definitions = Definitions(roots)
    model = Model(definitions, settings)
    whole = Place(roots[0].place.file)
    top = settings.top
    has_trees = any(e.tag == "define-event-tree" for e in definitions.event_trees)
    is_gate = top is not None and unpadded(top) in map(unpadded, gate_names(model))
    if settings.initiating_event is not None or (has_trees and not is_gate):
        cause = f"--top '{top}' is a gate, to which --initiating-event does not apply"
        require(not is_gate, whole, cause)
        trees = EventTrees(definitions.event_trees)
        unfolding = Unfolding(model, trees, settings.initiating_event, whole)
        if top is None:
            return describe(model, unfolding.total, unfolding.event_tree)
        if top not in unfolding.event_tree.sequences:
            known = [*unfolding.event_tree.sequences, *model.own_gates]
            raise unknown(whole, "gate or sequence", top, known)
        return describe(model, top, unfolding.event_tree)

    tree = describe(
        model, model.only_top(whole) if top is None else model.gate_named(top, whole)
    )
    if definitions.event_trees:
        tree.notes.append(Note("the model's event trees are not applied"))
    return tree


def gate_names(model: Model) -> list[str]:
    """Return every name and path by which a gate of the model is known."""
    return [key for key, event in model.events.known.items() if event.kind == "gate"]


def describe(model: Model, top: str, event_tree: EventTree | None = None) -> FaultTree:
    """Return the fault tree that has this top gate and all that it depends on."""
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
    expressions = model.expressions
    groups = {g: model.groups[g].describe(expressions) for g in model.group_values}
    defined = {event.element.attribute("name") for event in model.events.definitions}
    tree = FaultTree(
        top,
        basic_events,
        house_events,
        gates,
        mission_time=expressions.used_mission_time(),
        groups=groups,
        notes=[],
        event_tree=event_tree,
        unused_names=defined.difference(basic_events, house_events, gates),
    )
    values = {name: model.values[name] for name in basic_events}
    keep_small_weights(tree, values)
    tree.notes.extend(notes_on(tree, values, expressions))
    return tree
