"""The functions that the elements of an expression stand for (spec section 5.2)."""

import operator
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from . import laws
from .numbers import FINAL_DIGITS, PI, bounded, exp, expect, is_exact_power, log, power

Function = Callable[..., Fraction]


class Operator(NamedTuple):
    function: Function
    counts: tuple[int, ...] | None  # allowed numbers of arguments; None is one or more
    rounds: bool = False


def from_the_left(step: Callable[[Fraction, Fraction], Fraction]) -> Function:
    """Extend a function of two numbers to one or more arguments, by a left fold."""

    def fold(result: Fraction, *others: Fraction) -> Fraction:
        for other in others:
            result = bounded(step(result, other))
        return result

    return fold


add = from_the_left(operator.add)


def uniform_mean(low: Fraction, high: Fraction) -> Fraction:
    expect(low <= high, "the lower bound is above the upper one")
    return (low + high) / 2


def normal_mean(mean: Fraction, deviation: Fraction) -> Fraction:
    expect(deviation >= 0, "the standard deviation is negative")
    return mean


def lognormal_mean(first: Fraction, spread: Fraction, *level: Fraction) -> Fraction:
    """Return the mean of a lognormal distribution.

    The arguments are either the mean, the error factor and the level, or mu and sigma.
    """
    expect(spread >= 0, "the error factor or sigma is negative")
    return first if level else exp(first + spread**2 / 2)


def gamma_mean(shape: Fraction, scale: Fraction) -> Fraction:
    expect(min(shape, scale) > 0, "the shape or the scale is not positive")
    return shape * scale


def beta_mean(alpha: Fraction, beta: Fraction) -> Fraction:
    expect(min(alpha, beta) > 0, "a shape is not positive")
    return alpha / (alpha + beta)


def as_number(predicate: Callable[..., bool]) -> Function:
    """Turn a predicate into a function whose value is 1 for true and 0 for false."""
    return lambda *numbers: Fraction(predicate(*numbers))


def expect_comparable(first: Fraction, second: Fraction) -> None:
    """Raise ValueError if two unequal numbers may differ only through rounding."""
    is_close = 0 < abs(first - second) < abs(first) / 10**FINAL_DIGITS
    expect(not is_close, "its arguments are rounded, and too close to be compared")


COMPARISONS = {
    "eq": operator.eq,
    "df": operator.ne,
    "lt": operator.lt,
    "gt": operator.gt,
    "leq": operator.le,
    "geq": operator.ge,
}
OPERATORS = {
    **{tag: Operator(as_number(test), (2,)) for tag, test in COMPARISONS.items()},
    "not": Operator(as_number(operator.not_), (1,)),
    "and": Operator(as_number(lambda *numbers: all(numbers)), None),
    "or": Operator(as_number(lambda *numbers: any(numbers)), None),
    "neg": Operator(operator.neg, (1,)),
    "abs": Operator(abs, (1,)),
    "add": Operator(add, None),
    "sub": Operator(from_the_left(operator.sub), None),
    "mul": Operator(from_the_left(operator.mul), None),
    "div": Operator(from_the_left(operator.truediv), None),
    "min": Operator(from_the_left(min), None),
    "max": Operator(from_the_left(max), None),
    "mean": Operator(lambda *numbers: add(*numbers) / len(numbers), None),
    "pow": Operator(power, (2,), rounds=True),
    "sqrt": Operator(lambda x: power(x, Fraction(1, 2)), (1,), rounds=True),
    "exp": Operator(exp, (1,), rounds=True),
    "log": Operator(log, (1,), rounds=True),
    "log10": Operator(lambda x: log(x) / log(Fraction(10)), (1,), rounds=True),
    "pi": Operator(lambda: PI, (0,), rounds=True),
    "exponential": Operator(laws.exponential, (2,), rounds=True),
    "GLM": Operator(laws.glm, (4,), rounds=True),
    "Weibull": Operator(laws.weibull, (4,), rounds=True),
    "periodic-test": Operator(laws.periodic_test, (4, 5), rounds=True),
    "uniform-deviate": Operator(uniform_mean, (2,)),
    "normal-deviate": Operator(normal_mean, (2,)),
    "lognormal-deviate": Operator(lognormal_mean, (2, 3), rounds=True),
    "gamma-deviate": Operator(gamma_mean, (2,)),
    "beta-deviate": Operator(beta_mean, (2,)),
}


def rounds(tag: str, arguments: list[Fraction]) -> bool:
    """Return whether the operator's result on these arguments may be rounded."""
    if tag == "pow":
        return not is_exact_power(*arguments)
    if tag == "lognormal-deviate":
        return len(arguments) == 2
    return OPERATORS[tag].rounds


def underflows(tag: str, arguments: list[Fraction], result: Fraction) -> bool:
    """Return whether an operator's result is exactly 0 or 1 only through underflow."""
    if tag in ("exponential", "Weibull", "periodic-test"):
        return result == 1
    if tag == "GLM":
        return result in (0, 1) and result != arguments[0]
    if tag == "pow":
        return result == 0 and arguments[0] != 0
    return tag == "exp" and result == 0
