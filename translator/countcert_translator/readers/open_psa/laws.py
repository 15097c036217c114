"""Work out the probability that a component is failed at a time (spec section 5.3)."""

from fractions import Fraction

from .numbers import exp, expect, power


def exponential(rate: Fraction, time: Fraction) -> Fraction:
    expect(min(rate, time) >= 0, "a rate or a time is negative")
    return 1 - exp(-rate * time)


def glm(
    initial: Fraction, rate: Fraction, repair: Fraction, time: Fraction
) -> Fraction:
    """Return the unavailability of a repairable component that may fail on demand."""
    expect(0 <= initial <= 1, "the probability on demand is not from 0 to 1")
    expect(min(rate, repair, time) >= 0, "a rate or a time is negative")
    if rate + repair == 0:
        return initial
    settled = rate / (rate + repair)
    return settled + (initial - settled) * exp(-(rate + repair) * time)


def weibull(
    scale: Fraction, shape: Fraction, shift: Fraction, time: Fraction
) -> Fraction:
    expect(min(scale, shape) > 0, "the scale or the shape is not positive")
    expect(min(shift, time) >= 0, "a time is negative")
    if time <= shift:
        return Fraction(0)
    return 1 - exp(-power((time - shift) / scale, shape))


def time_since_test(period: Fraction, first: Fraction, time: Fraction) -> Fraction:
    """Return the time since the last test, or since the start if there was none.

    At the instant of a test, that test has not yet had its effect.
    """
    return time if time <= first else (time - first) % period or period


def periodic_test(*arguments: Fraction) -> Fraction:
    """Return the unavailability of a component that is tested periodically.

    The arguments are the failure rate, optionally the repair rate, the period, the time
    of the first test, and the time.
    """
    *rates, period, first, time = arguments
    expect(min(arguments) >= 0, "a rate or a time is negative")
    expect(period > 0, "the time between tests is 0")
    rate = rates[0]
    if time <= first or len(rates) == 1:  # with one rate, repair takes no time
        return exponential(rate, time_since_test(period, first, time))
    periods, since_test = divmod(time - first, period)

    # A component that is down at a test is under repair from then on. If it is down
    # with probability p at one test, it is down with `failing + p * kept` at the next.
    repair = rates[1]
    failing = exponential(rate, period)
    kept = carried_over(rate, repair, period)
    left = power(kept, Fraction(periods))
    at_test = exponential(rate, first) * left
    if failing > 0:
        at_test += failing * (1 - left) / (1 - kept)
    kept_since = carried_over(rate, repair, since_test)
    return exponential(rate, since_test) + at_test * kept_since


def carried_over(rate: Fraction, repair: Fraction, time: Fraction) -> Fraction:
    """Return the extra unavailability of a component that a test found failed.

    It is the difference, at `time` after the test, from a component that the test found
    working, and may be negative. `rate` is the failure rate, and `repair` the repair
    rate.
    """
    if rate == repair:
        return (1 - rate * time) * exp(-rate * time)
    return (repair * exp(-repair * time) - rate * exp(-rate * time)) / (repair - rate)
