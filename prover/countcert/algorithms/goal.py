"""When bounds are good enough: within a factor, or on one side of a gate."""

from fractions import Fraction
from math import inf
from typing import Literal, NamedTuple

from ..certificate.arithmetic import Count, bits_of
from ..errors import InputError
from ..formula.numerals import Number, as_written

Verdict = Literal["certified", "violated"]
USUAL_FACTOR = Fraction(16)


class Gate(NamedTuple):
    at_least: Fraction | None = None
    at_most: Fraction | None = None

    @property
    def ends(self) -> list[Fraction]:
        return [end for end in self if end is not None]

    def verdict(self, lower: Count, upper: Count) -> Verdict | None:
        """None while the bounds leave it open. With no end, every count passes."""
        least = lower if self.at_least is None else self.at_least
        most = upper if self.at_most is None else self.at_most
        if upper < least or most < lower:
            return "violated"
        return "certified" if least <= lower and upper <= most else None

    def distance(self, bits: float) -> float:
        """In bits, from a count of 2^bits to the nearest end."""
        return min((abs(bits - bits_of(end)) for end in self.ends if end > 0), default=inf)


def make_gate(at_least: Number | None, at_most: Number | None) -> Gate:
    gate = Gate(
        None if at_least is None else as_written(at_least, "--at-least"),
        None if at_most is None else as_written(at_most, "--at-most"),
    )
    if len(gate.ends) == 2 and gate.ends[0] > gate.ends[1]:
        raise InputError("--at-least is above --at-most, so no count could pass")
    return gate


def read_factor(factor: Number | None, gate: Gate) -> Fraction | float:
    """The factor as it is written: 1.8 is 9/5. A gate alone asks for none."""
    if factor is None:
        return inf if gate.ends else USUAL_FACTOR
    try:
        if 1 <= float(factor) < inf and (exact := Fraction(str(factor))) >= 1:
            return exact
    except (ValueError, TypeError, OverflowError):
        pass
    raise InputError(f"the factor must be a number from 1 up, not {factor!r}")
