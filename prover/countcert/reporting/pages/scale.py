"""The bounds and the threshold, placed on a logarithmic scale. A position is in percent of its width."""

from math import ceil, floor
from typing import NamedTuple

from ...algorithms.goal import Threshold
from ...display.numbers import Ratio

MOST_STEPS = 5  # between ticks; a phone has no room for more
MOST_LONG_STEPS = 3  # likewise, if the ticks have exponents of three digits or more
MARGIN = 0.2  # powers of ten, at least, between a number and the scale's end
ROOM_FOR_ZERO = 3  # likewise, at the left end, if that stands for 0


class Tick(NamedTuple):
    position: float
    text: str


class Span(NamedTuple):
    start: float
    end: float

    @property
    def width(self) -> float:
        return round(self.end - self.start, 2)


class Scale(NamedTuple):
    ticks: list[Tick]
    bounds: Span
    thresholds: list[float]
    allowed: Span  # where the threshold is met


def scale_of(lower: Ratio, upper: Ratio, threshold: Threshold, is_probability: bool = False) -> Scale | None:
    """Lay out a logarithmic axis that shows the bounds on a count, and the user's threshold.

    A number that is not above 0 is put at the left end. Return None if the upper bound is not above 0.
    """
    if upper.numerator <= 0:
        return None
    least, most = (None if end is None else Ratio.of(end) for end in threshold)
    ends = [end for end in (least, most) if end is not None]
    numbers = [lower, upper, *ends]
    logarithms = [number.log10() for number in numbers if number.numerator > 0]
    has_zero = len(logarithms) < len(numbers)
    high = max(logarithms) + MARGIN
    if is_probability and max(logarithms) <= 0:
        high = min(high, 0)
    powers = powers_around(min(logarithms) - (ROOM_FOR_ZERO if has_zero else MARGIN), high)

    def place(power: float) -> float:
        return round(100 * (power - powers[0]) / (powers[-1] - powers[0]), 2)

    def position(number: Ratio) -> float:
        return place(number.log10()) if number.numerator > 0 else 0

    ticks = [Tick(place(power), tick_text(power, powers)) for power in powers]
    if has_zero:
        ticks[0] = Tick(0, "← 0")
    allowed = Span(0 if least is None else position(least), 100 if most is None else position(most))
    return Scale(ticks, Span(position(lower), position(upper)), list(map(position, ends)), allowed)


def powers_around(low: float, high: float) -> range:
    """Return evenly spaced, round exponents of ten, from at most `low` to at least `high`."""
    most_steps = MOST_STEPS if max(-low, high) < 100 else MOST_LONG_STEPS
    magnitude = 1
    while True:
        for step in magnitude, 2 * magnitude, 5 * magnitude:
            first, last = floor(low / step), ceil(high / step)
            if last - first <= most_steps:
                return range(first * step, last * step + 1, step)
        magnitude *= 10


def tick_text(power: int, powers: range) -> str:
    """Return an axis label for 10^power, such as "100" or "1e-6", in a notation that suits all `powers`."""
    are_short = powers[0] >= -2 and powers[-1] <= 4
    return f"{10.0**power:,g}" if are_short or power == 0 else f"1e{power}"
