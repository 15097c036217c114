"""Many tosses at once: a set of draws is an integer, with a bit for each."""

import random

ROUGH_BITS = 12


class Coins:
    """Exact: a draw is a number between 0 and 1, whose digits are tossed until one is not the chance's."""

    def __init__(self, number: int, rng: random.Random) -> None:
        self.number, self.rng = number, rng
        self.everyone = (1 << number) - 1

    def value(self, plus: int, minus: int) -> int:
        """The draws in which a variable with these two weights is true."""
        return self.rng.getrandbits(self.number) if plus == minus else self.heads(self.everyone, plus, minus)

    def heads(self, among: int, heads: int, tails: int) -> int:
        """Each of `among`, with the chance heads / (heads + tails)."""
        total, below = heads + tails, 0
        while among and heads:
            digits = self.rng.getrandbits(self.number)
            digit, heads = (1, 2 * heads - total) if 2 * heads >= total else (0, 2 * heads)
            below |= among & ~digits if digit else 0
            among &= digits if digit else ~digits
        return below


class RoughCoins(Coins):
    """For a search, which needs only the first few digits of a chance."""

    def heads(self, among: int, heads: int, tails: int) -> int:
        below, digits = 0, round(heads / (heads + tails or 1) * (1 << ROUGH_BITS))
        for place in range(ROUGH_BITS):
            bits = self.rng.getrandbits(self.number)
            below = below | bits if digits >> place & 1 else below & bits
        return among if digits >> ROUGH_BITS else among & below
