"""Toss biased coins for many draws at once. A set of draws is an integer with one bit for each draw."""

import random
from collections.abc import Iterator

ROUGH_BITS = 12  # the binary digits of a rounded probability


def binary_digits(plus: int, minus: int) -> Iterator[bool]:
    """Yield the binary digits after the point of plus / (plus + minus), and stop after the last 1."""
    rest, total = plus, plus + minus
    while rest:
        yield (digit := 2 * rest >= total)
        rest = 2 * rest - digit * total


class Coins:
    """Tosses coins with exact probabilities, for `number` draws at once.

    Each draw is a random number between 0 and 1. Its binary digits are generated until one differs from the
    probability's digit, which decides whether the number is the smaller of the two.
    """

    def __init__(self, number: int, rng: random.Random) -> None:
        self.number, self.rng = number, rng
        self.all_draws = (1 << number) - 1

    def value(self, plus: int, minus: int) -> int:
        """Draw a batch of random values for a variable, each true with probability plus / (plus + minus).

        Returns the bit set of the draws in which the variable is true.
        """
        return self.rng.getrandbits(self.number) if plus == minus else self.heads(self.all_draws, plus, minus)

    def heads(self, among: int, heads: int, tails: int) -> int:
        """Return the bit set `among`, with each bit kept at random with chance heads / (heads + tails)."""
        smaller = 0
        for digit in binary_digits(heads, tails):
            if not among:
                break
            digits = self.rng.getrandbits(self.number)
            smaller |= among & ~digits if digit else 0
            among &= digits if digit else ~digits
        return smaller


class RoughCoins(Coins):
    """Tosses coins with rounded probabilities, which is enough to guide a search."""

    def heads(self, among: int, heads: int, tails: int) -> int:
        """Return a random subset of the bit set `among`, keeping each bit with a rounded probability.

        The probability is heads / (heads + tails), rounded to ROUGH_BITS binary digits.
        """
        smaller, digits = 0, round(heads / (heads + tails or 1) * (1 << ROUGH_BITS))
        for place in range(ROUGH_BITS):
            bits = self.rng.getrandbits(self.number)
            smaller = smaller | bits if digits >> place & 1 else smaller & bits
        return among if digits >> ROUGH_BITS else among & smaller
