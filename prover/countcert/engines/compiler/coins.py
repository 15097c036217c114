"""Many tosses at once: a set of draws is an integer, with a bit for each."""

import random
from collections.abc import Iterator

ROUGH_BITS = 12


def binary_digits(plus: int, minus: int) -> Iterator[bool]:
    """The binary digits of plus / (plus + minus), up to the last 1."""
    rest, total = plus, plus + minus
    while rest:
        yield (digit := 2 * rest >= total)
        rest = 2 * rest - digit * total


class Coins:
    """Exact: a draw is a number between 0 and 1, whose digits are tossed until one is not the chance's."""

    def __init__(self, number: int, rng: random.Random) -> None:
        self.number, self.rng = number, rng
        self.all_draws = (1 << number) - 1

    def value(self, plus: int, minus: int) -> int:
        """The draws in which a variable with these two weights is true."""
        return self.rng.getrandbits(self.number) if plus == minus else self.heads(self.all_draws, plus, minus)

    def heads(self, among: int, heads: int, tails: int) -> int:
        """Each of `among`, with the chance heads / (heads + tails)."""
        smaller = 0
        for digit in binary_digits(heads, tails):
            if not among:
                break
            digits = self.rng.getrandbits(self.number)
            smaller |= among & ~digits if digit else 0
            among &= digits if digit else ~digits
        return smaller


class RoughCoins(Coins):
    """For a search, which needs only the first few digits of a chance."""

    def heads(self, among: int, heads: int, tails: int) -> int:
        smaller, digits = 0, round(heads / (heads + tails or 1) * (1 << ROUGH_BITS))
        for place in range(ROUGH_BITS):
            bits = self.rng.getrandbits(self.number)
            smaller = smaller | bits if digits >> place & 1 else smaller & bits
        return among if digits >> ROUGH_BITS else among & smaller
