"""What has changed between two versions of a tree: its events, gates, sequences and minimal cut sets."""

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from math import prod
from typing import NamedTuple

from countcert_translator.description import Connective, FaultTree, Formula, Term, names_in, terms_in

from ...display.numbers import PROGRAM_DIGITS, Ratio, digits_to_tell_apart, for_people, for_programs
from ...display.words import in_a_row
from ..cut_sets.findings import CheckedList, CutSet
from ..event_trees.sequences import Sequence
from ..fault_trees.analysis import TreeAnalysis
from ..request import Json


class Definition(NamedTuple):
    """What one version says about a name. Two definitions agree if their keys are equal."""

    text: str
    label: str | None
    key: object
    inputs: frozenset[str] = frozenset()  # the names that a gate uses


class Change(NamedTuple):
    """A definition that differs. It is None in a version whose top event does not depend on the name."""

    name: str
    label: str | None
    before: str | None
    after: str | None
    on_inputs: str = ""  # the inputs that a gate has gained and lost, which are hard to spot in a long text

    def as_json(self) -> Json:
        return {"name": self.name, "before": self.before, "after": self.after}


def changes_between(old: Mapping[str, Definition], new: Mapping[str, Definition]) -> list[Change]:
    """Return the definitions that have changed, then those that were added, and then those removed."""
    changed = [
        Change(name, after.label, old[name].text, after.text, on_inputs(old[name], after))
        for name, after in new.items()
        if name in old and old[name].key != after.key
    ]
    added = [Change(name, after.label, None, after.text) for name, after in new.items() if name not in old]
    removed = [Change(name, was.label, was.text, None) for name, was in old.items() if name not in new]
    return changed + added + removed


def on_inputs(before: Definition, after: Definition) -> str:
    """Say which inputs a gate has gained and lost, as in "gains a and b; loses c", or "" if none."""
    differences = {"gains": after.inputs - before.inputs, "loses": before.inputs - after.inputs}
    return "; ".join(f"{verb} {in_a_row(sorted(names))}" for verb, names in differences.items() if names)


def events_of(analysis: TreeAnalysis, other: FaultTree) -> dict[str, Definition]:
    """Return each house event's value and each basic event's probability, as text to compare, by name.

    A probability comes with any failure law from which it follows, and has enough digits to tell it from the
    one in the `other` version of the tree.
    """
    events = {}
    for name, event in analysis.tree.basic_events.items():
        probability, rival = Ratio.of(event.probability), other.basic_events.get(name, event).probability
        digits = max(PROGRAM_DIGITS, digits_to_tell_apart(probability, [Ratio.of(rival)]))
        text, law = for_people(probability, digits), analysis.laws.events.get(name)
        if law:
            text = law if law.startswith(f"{text} ") else f"{text} ({law})"
        events[name] = Definition(text, event.label, key=(event.probability, law))
    for name, house in analysis.houses.items():
        events[name] = Definition(f"a house event, which is {house.state}", house.label, key=house.state)
    return events


def groups_of(analysis: TreeAnalysis) -> dict[str, Definition]:
    """Describe each common-cause group of a tree, by name: its model, members, factors and probability."""
    groups = {}
    for group in analysis.laws.groups:
        members, factors = ", ".join(sorted(group.members)), "; ".join(group.factors)
        text = f"{group.model} over {members}; {factors}; each member: {group.law}"
        groups[group.name] = Definition(text, group.label, key=text)
    return groups


def gates_of(tree: FaultTree) -> dict[str, Definition]:
    """Return each gate's formula as text, by name.

    The gate that only joins an event tree's sequences is left out.
    """
    gates = {}
    for name, gate in tree.gates.items():
        if not (tree.sequences and name == tree.top):
            text = logic_of(gate.formula)
            gates[name] = Definition(text, gate.label, key=text, inputs=frozenset(names_in(gate.formula)))
    return gates


def logic_of(formula: Term) -> str:
    """Return a formula as text, with its operands sorted wherever their order has no meaning."""
    texts: dict[Term, str] = {}
    for term in terms_in(formula):
        if isinstance(term, Formula):
            operands = [texts[operand] for operand in term.operands]
            ordered = operands if term.connective is Connective.IMPLY else sorted(operands)
            texts[term] = applied(term, ordered)
        else:
            texts[term] = term if term.isprintable() and not set(term) & set("(),") else repr(term)
    return texts[formula]


def applied(formula: Formula, operands: list[str]) -> str:
    """Return the text of a formula's connective applied to these operands, such as "AND(a, b)"."""
    inputs = ", ".join(operands)
    if formula.bounds:
        low, high = formula.bounds
        return f"at least {low} of ({inputs})" if high >= len(operands) else f"{low} to {high} of ({inputs})"
    if formula.connective in (Connective.AND, Connective.OR) and len(operands) < 2:
        return inputs or ("TRUE()" if formula.connective is Connective.AND else "FALSE()")
    return f"{formula.connective.upper()}({inputs})"


class SequenceChange(NamedTuple):
    """A sequence's probability in each version. It is None in a version that lacks the sequence."""

    name: str
    label: str | None
    before: Ratio | None
    after: Ratio | None

    @property
    def figures(self) -> list[Decimal | None]:
        """The sequence's old probability, its new one, and new divided by old. Each may be None."""
        ratio = quotient(self.after, self.before) if self.before and self.after else None
        return [None if figure is None else figure.rounded() for figure in (self.before, self.after, ratio)]

    @property
    def size(self) -> Decimal:
        """The absolute difference between a sequence's old and new probability. A missing one counts as 0."""
        zero = Ratio.of(0)
        return (self.after or zero).minus(self.before or zero).rounded().copy_abs()

    def as_json(self) -> Json:
        before, after, ratio = map(for_programs, self.figures)
        return {"name": self.name, "before": before, "after": after, "ratio": ratio}


def quotient(after: Ratio, before: Ratio) -> Ratio | None:
    """Return `after` divided by `before`, or None if `before` is 0."""
    return after.over(before) if before.numerator else None


def sequence_changes(old: dict[str, Sequence], new: dict[str, Sequence]) -> list[SequenceChange]:
    """Return the old and new probability of each event-tree sequence, with the largest change first.

    A sequence may be in just one version. The probabilities must be known in both versions.
    """

    def probability_of(sequence: Sequence | None) -> Ratio | None:
        return Ratio.read(sequence.row.count) if sequence and sequence.row else None

    changes = [
        SequenceChange(name, sequence.label, probability_of(old.get(name)), probability_of(new.get(name)))
        for name, sequence in (old | new).items()
    ]
    return sorted(changes, key=lambda change: change.size, reverse=True)


class OwnSets(NamedTuple):
    """The sets of one version's list that the other's list lacks."""

    certain: list[CutSet]  # They are not minimal cut sets of the other version.
    undecided: int  # So many more are beyond the limits of the other's list.


def sets_only_in(listed: CheckedList, other_list: CheckedList, other_tree: FaultTree) -> OwnSets:
    """Return the minimal cut sets that one version of a tree lists, and the other certainly lacks.

    A set that is missing from the other list, but is beyond that list's limits on order and probability, is
    only counted, as undecided.
    """
    others, events = {cut_set.events for cut_set in other_list.sets}, other_tree.basic_events

    def is_decided(names: tuple[str, ...]) -> bool:
        if not all(name in events for name in names):
            return True
        probability = prod((events[name].probability for name in names), start=Fraction(1))
        return other_list.covers(CutSet(names, probability))

    missing = [cut_set for cut_set in listed.sets if cut_set.events not in others]
    certain = [cut_set for cut_set in missing if is_decided(cut_set.events)]
    return OwnSets(certain, undecided=len(missing) - len(certain))
