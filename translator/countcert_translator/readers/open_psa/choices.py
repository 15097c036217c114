"""Turn the numbers that a fork's paths collect into one choice (spec section 3.6)."""

from fractions import Fraction
from typing import NamedTuple

from ...description import Connective, Expression, Formula, Term
from ...errors import ModelError, Place, require
from ..markup import Element
from .definitions import OUTERMOST
from .model import Model
from .numbers import FINAL_DIGITS, bounded, rounded
from .values import Value, derived

ROUNDING = Fraction(1, 10**50)  # Rounded numbers may miss a sum of 1 by this much.


class Option(NamedTuple):
    """One of a fork's paths, with the product of the numbers that it collects."""

    state: str
    place: Place
    value: Value
    law: Expression


def option_of(state: str, place: Place, numbers: list[Element], model: Model) -> Option:
    """Return one path of an event tree's fork, with the probability of taking it.

    That is the product of `numbers`, the path's `<collect-expression>` elements.
    """
    product = Fraction(1)
    values = []
    laws = []
    for collected in numbers:
        collected.allow()
        value = model.expressions.value_of(collected.only_child(), OUTERMOST)
        cause = "a path collects a probability, which is from 0 to 1"
        require(0 <= value.number <= 1, collected.place, cause)
        try:
            product = bounded(product * value.number)
        except ValueError as error:
            raise ModelError(collected.place, str(error)) from None
        values.append(value)
        laws.append(model.expressions.laws[collected.only_child()])
    law = laws[0] if len(laws) == 1 else Expression("mul", product, laws)
    return Option(state, place, derived(product, values), law)


def add_choice(name: str, options: list[Option], model: Model) -> list[list[Term]]:
    """Add basic events that choose at most one path at a fork of an event tree.

    Return, for each path, the terms that all hold exactly when it is chosen. Each event
    says that its path is chosen, given that no path before it is. The likeliest path
    comes last, and needs no event if it takes all that is left.
    """
    values = [option.value for option in options]
    slack = ROUNDING if any(value.is_rounded for value in values) else 0
    total = sum((value.number for value in values), Fraction(0))
    shown = f"{rounded(total, FINAL_DIGITS):f}"
    cause = f"the numbers on the paths of '{name}' add up to {shown}, which is above 1"
    require(total <= 1 + slack, options[0].place, cause)

    likeliest = max(range(len(options)), key=lambda index: values[index].number)
    terms: list[list[Term]] = [[] for _ in options]
    passed: list[Term] = []  # None of the paths so far is chosen.
    left = Fraction(1)
    for index in sorted(range(len(options)), key=lambda index: index == likeliest):
        state, place, value, law = options[index]
        terms[index] = list(passed)
        if index == likeliest and total >= 1 - slack:
            break
        label = f"{name} takes the path {state}"
        chance = value._replace(number=value.number / left)
        if passed:
            label += ", given that it takes none of the earlier ones"
            chance = derived(chance.number, values)
            law = Expression("div", chance.number, [law, Expression("float", left, [])])
        event = model.unused_name(f"{name}[{state}]")
        model.add_event(event, label, place, chance, law)
        terms[index].append(event)
        passed.append(Formula(Connective.NOT, [event]))
        left -= value.number  # It stays above 0, since the likeliest path is to come.
    return terms
