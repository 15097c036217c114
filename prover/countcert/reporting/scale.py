"""The bounds and the threshold, placed on a logarithmic scale."""

from math import ceil, floor
from typing import NamedTuple

from .numbers import Ratio, for_people, lower_bound, upper_bound
from .results import Results

MOST_STEPS = 5  # between ticks; a phone has no room for more
MARGIN = 0.2  # powers of ten, at least, between a mark and the scale's end


class Mark(NamedTuple):
    position: float  # in percent of the width
    text: str


class Scale(NamedTuple):
    ticks: list[Mark]
    bounds: list[Mark]  # one, if the count is exact
    thresholds: list[Mark]
    allowed: tuple[float, float] | None  # the positions between which the threshold is met


def scale_of(results: Results) -> Scale | None:
    """None if there is nothing above 0 to show. What is not above 0 is put at the left end."""
    verdict, demands = results.verdict, results.request.demands
    if verdict.upper.above <= 0:
        return None
    least, most = (None if end is None else Ratio.of(end) for end in results.request.options.threshold)
    numbers = [number for number in (verdict.lower, verdict.upper, least, most) if number is not None]
    logarithms = [number.log10() for number in numbers if number.above > 0]
    room = MARGIN if len(logarithms) == len(numbers) else 3  # keep the left end clear for 0
    powers = powers_around(min(logarithms) - room, max(logarithms) + MARGIN)

    def place(power: float) -> float:
        return round(100 * (power - powers[0]) / (powers[-1] - powers[0]), 2)

    def position(number: Ratio) -> float:
        return place(number.log10()) if number.above > 0 else 0

    ticks = [Mark(place(power), tick_text(power)) for power in powers]
    if len(logarithms) < len(numbers):
        ticks[0] = Mark(0, "← 0")
    if verdict.is_exact:
        bounds = [Mark(position(verdict.lower), f"Answer: {for_people(verdict.lower)}")]
    else:
        bounds = [
            Mark(position(verdict.lower), f"Lower bound: {lower_bound(verdict.lower)}"),
            Mark(position(verdict.upper), f"Upper bound: {upper_bound(verdict.upper)}"),
        ]
    thresholds = []
    start, end = 0.0, 100.0
    if least is not None:
        start = position(least)
        thresholds.append(Mark(start, f"Threshold: at least {demands.at_least}"))
    if most is not None:
        end = position(most)
        thresholds.append(Mark(end, f"Threshold: at most {demands.at_most}"))
    return Scale(ticks, bounds, thresholds, (start, end) if thresholds else None)


def powers_around(low: float, high: float) -> range:
    """Round powers of ten, evenly spaced, from at most `low` to at least `high`."""
    magnitude = 1
    while True:
        for step in magnitude, 2 * magnitude, 5 * magnitude:
            first, last = floor(low / step), ceil(high / step)
            if last - first <= MOST_STEPS:
                return range(first * step, last * step + 1, step)
        magnitude *= 10


def tick_text(power: int) -> str:
    return f"{10.0**power:,g}" if -2 <= power <= 4 else f"1e{power}"
