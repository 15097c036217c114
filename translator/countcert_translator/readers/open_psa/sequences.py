"""Make each sequence of an event tree a gate (spec section 3.6).

A sequence is the OR, over the paths that end in it, of the AND of what a path collects.
"""

from collections import Counter
from typing import NamedTuple

from ...description import (
    Connective,
    EventTree,
    Expression,
    Formula,
    Gate,
    Path,
    Step,
    Term,
    terms_in,
)
from ...errors import Place, require
from ...limits import MAX_UNFOLDED
from ..markup import Element
from .choices import add_choice, option_of
from .definitions import OUTERMOST
from .event_trees import EventTrees, Part, Stretch
from .formulas import read_formula
from .house_settings import Copies, HouseValues
from .model import Model, state_of


class Exit(NamedTuple):
    """One way out of a fork."""

    step: Step
    stretch: Stretch
    choice: list[Term]  # These all hold if the fork's numbers choose this way.


class Walk(NamedTuple):
    """The start of a path, up to the beginning of a stretch."""

    steps: dict[Element, Step]  # by the fork
    terms: list[Term]
    houses: HouseValues
    stretch: Stretch


class Unfolding:
    """An unfolded event tree. The constructor follows every path and adds its gates."""

    def __init__(
        self, model: Model, trees: EventTrees, initiator: str | None, whole: Place
    ) -> None:
        self.model = model
        self.trees = trees
        self.exits: dict[Element, list[Exit]] = {}  # by the fork
        self.copies: dict[HouseValues, Copies] = {}
        self.size = 0
        event, tree = trees.start(initiator, whole)
        ends = self.follow_all(tree)
        names = self.add_sequences(ends)
        self.total = model.unused_name(f"{tree.name}[*]")
        anything = Formula(Connective.OR, list(names.values()))
        model.gates[self.total] = Gate(self.total, None, tree.element.place, anything)
        self.event_tree = EventTree(
            name=tree.name,
            label=(event and event.label) or tree.label,
            initiating_event=event.name if event else None,
            frequency=frequency_of(event, model) if event else None,
            sequences=list(names.values()),
            paths=[Path(list(walk.steps.values()), names[end]) for walk, end in ends],
        )

    def follow_all(self, tree: Part) -> list[tuple[Walk, Part]]:
        """Return each path through an event tree, with the sequence that it ends in."""
        start = tree.element.only_child()
        start.allow()
        (first,) = self.exits_of(tree.name, None, {start: "start"}, tree.name)
        ends = []
        waiting = [Walk({}, first.choice, (), first.stretch)]
        while waiting:
            walk = self.carry_out(waiting.pop())
            end = walk.stretch.end
            if isinstance(end, Part):
                ends.append((walk, end))
                continue
            require(end not in walk.steps, end.place, "this fork leads back to itself")
            for step, stretch, choice in reversed(
                self.read_fork(end, walk.stretch.tree)
            ):
                steps, terms = walk.steps | {end: step}, walk.terms + choice
                self.spend(
                    len(steps) + len(terms) + len(stretch.instructions), end.place
                )
                waiting.append(Walk(steps, terms, walk.houses, stretch))
        return ends

    def spend(self, size: int, place: Place) -> None:
        """Add `size` to the work done on an event tree's paths.

        Raises ModelError at `place` if the total is over the limit.
        """
        self.size += size
        cause = f"the event tree's paths are over the limit of {MAX_UNFOLDED} steps"
        require(self.size <= MAX_UNFOLDED, place, cause)

    def read_fork(self, fork: Element, tree: str | None) -> list[Exit]:
        if fork not in self.exits:
            fork.allow("functional-event")
            fork.require_some_children()
            name = fork.attribute("functional-event")
            event = self.trees.find("functional-event", name, tree, fork.place)
            for path in fork.children:
                if path.tag != "path":
                    raise path.not_read("in a fork")
                path.allow("state")
            states = {path: path.attribute("state").strip() for path in fork.children}
            self.exits[fork] = self.exits_of(event.name, event.label, states, tree)
        return self.exits[fork]

    def exits_of(
        self, name: str, label: str | None, states: dict[Element, str], tree: str | None
    ) -> list[Exit]:
        """Return the branches of an event tree's fork, one for each path in `states`.

        If the paths have probabilities, add basic events that choose among them.
        """
        stretches = {path: self.trees.stretch(path, tree) for path in states}
        numbers = {
            path: [i for i in stretch.instructions if i.tag == "collect-expression"]
            for path, stretch in stretches.items()
        }
        choices: list[list[Term]] = [[] for _ in states]
        if any(numbers.values()):
            self.spend(len(states) ** 2, next(iter(states)).place)
            options = [
                option_of(state, path.place, numbers[path], self.model)
                for path, state in states.items()
            ]
            choices = add_choice(name, options, self.model)
        return [
            Exit(Step(name, label, state, index), stretches[path], choices[index])
            for index, (path, state) in enumerate(states.items())
        ]

    def carry_out(self, walk: Walk) -> Walk:
        """Return a partial event-tree path with its pending instructions applied.

        They are those up to the next fork or the end, and they collect formulas and set
        house events.
        """
        terms, houses = list(walk.terms), walk.houses
        for instruction in walk.stretch.instructions:
            if instruction.tag == "collect-formula":
                terms.append(self.collected(instruction, houses))
            elif instruction.tag == "set-house-event":
                name, value = house_setting(instruction, self.model)
                houses = tuple(sorted((dict(houses) | {name: value}).items()))
            elif instruction.tag != "collect-expression":
                raise instruction.not_read("on the path of an event tree")
        return walk._replace(terms=terms, houses=houses)

    def collected(self, instruction: Element, houses: HouseValues) -> Term:
        """Return the formula in a `<collect-formula>` element of an event tree.

        The house events in `houses` are replaced by the values given there.
        """
        instruction.allow()
        formula = read_formula(instruction.only_child(), OUTERMOST, self.model.events)
        if houses:
            copies = self.copies.setdefault(houses, Copies(self.model, houses))
            known = len(copies.terms)
            formula = copies.of(formula)
            self.spend(len(copies.terms) - known, instruction.place)
        self.spend(len(terms_in(formula)), instruction.place)
        return formula

    def add_sequences(self, ends: list[tuple[Walk, Part]]) -> dict[Part, str]:
        """Add a gate for each event-tree sequence in which some path ends.

        The gate is the OR of those paths. Return the name of each sequence's gate.
        """
        paths: dict[Part, list[Term]] = {}
        for walk, sequence in ends:
            paths.setdefault(sequence, []).append(Formula(Connective.AND, walk.terms))
        uses = Counter(sequence.name for sequence in paths)
        names = {}
        for sequence, operands in paths.items():
            name, label, element, tree = sequence
            wanted = name if uses[name] == 1 else f"{tree}.{name}"
            gate = self.model.unused_name(wanted)
            formula = Formula(Connective.OR, operands)
            self.model.gates[gate] = Gate(gate, label, element.place, formula)
            names[sequence] = gate
        return names


def house_setting(instruction: Element, model: Model) -> tuple[str, bool]:
    """Return the house event that a `<set-house-event>` sets, and its new value."""
    instruction.allow("name", "direction")
    instruction.require_children(1)
    cause = "a house event is set only for the rest of its path, which is 'forward'"
    is_forward = instruction.keyword("direction") in (None, "forward")
    require(is_forward, instruction.place, cause)
    name = instruction.attribute("name")
    house = model.events.find(name, "house-event", OUTERMOST, instruction.place)
    return house.name, state_of(instruction)


def frequency_of(event: Part, model: Model) -> Expression | None:
    """Return an initiating event's frequency, or None if it states none."""
    if not event.element.children:
        return None
    frequency = event.element.only_child()
    if frequency.tag != "frequency":
        raise frequency.not_read("in an initiating event")
    frequency.allow()
    value = model.expressions.value_of(frequency.only_child(), OUTERMOST)
    require(value.number >= 0, frequency.place, "the frequency is negative")
    return model.expressions.laws[frequency.only_child()]
