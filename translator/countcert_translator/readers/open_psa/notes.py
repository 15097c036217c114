"""Write the notes that a reader of a fault tree's result needs (spec section 7.3)."""

from collections.abc import Iterator
from fractions import Fraction

from ...description import FaultTree, Formula, Note, Term, terms_in
from .expressions import Expressions
from .numbers import FINAL_DIGITS, rounded
from .units import HOURS
from .values import Value


def notes_on(
    tree: FaultTree, values: dict[str, Value], expressions: Expressions
) -> Iterator[Note]:
    """Yield the notes and warnings for the reader of a fault tree's result.

    They tell of rounding, units and the like. `values` has each basic event's value.
    """
    if tree.mission_time is not None:
        yield Note(f"the mission time is {in_digits(tree.mission_time)} hours")
    if names := [name for name, value in values.items() if value.is_rounded]:
        yield Note(f"probabilities are rounded to {FINAL_DIGITS} digits", names)
    if names := [name for name, value in values.items() if value.is_mean]:
        yield Note("random deviates stand at their means", names)
    if names := expressions.with_other_units():
        yield Note("no unit is converted to hours", names)
    if any(value.tests for value in values.values()):
        yield periodic_test_warning(values)
    if expressions.has_ignored_units:
        text = "the units of a law disagree, and its numbers are used as written"
        yield Note(text, is_warning=True)
    if names := [e.name for e in tree.basic_events.values() if e.is_nearly_certain]:
        text = "the chance of not occurring is under 1e-11, and is lost in rounding,"
        yield Note(text, names, is_warning=True)
    if names := [g.name for g in tree.gates.values() if has_impossible_vote(g.formula)]:
        text = "a vote needs more inputs than it has, and so is never true,"
        yield Note(text, names, is_warning=True)


def periodic_test_warning(values: dict[str, Value]) -> Note:
    tests = {test for value in values.values() for test in value.tests}
    spans = []
    for scale in sorted({test.time_scale for test in tests}):
        times = sorted({test.elapsed for test in tests if test.time_scale == scale})
        shown = " to ".join(map(in_digits, sorted({times[0], times[-1]})))
        spans.append("1 hour" if (shown, scale) == ("1", HOURS) else f"{shown} {scale}")
    since = "the last periodic test"
    if any(test.is_before_first for test in tests):
        since += " (or after the start, where there has been no test yet)"
    text = (
        "this is the probability at one instant, and not the average probability of "
        f"failure on demand: it applies {' and '.join(spans)} after {since}"
    )
    names = [name for name, value in values.items() if value.tests]
    return Note(text, names, is_warning=True)


def has_impossible_vote(formula: Term) -> bool:
    """Return whether the formula has an "at least k of n" in which k is above n."""
    return any(
        term.bounds is not None and term.bounds.low > len(term.operands)
        for term in terms_in(formula)
        if isinstance(term, Formula)
    )


def in_digits(number: Fraction) -> str:
    return f"{rounded(number, FINAL_DIGITS):f}"
