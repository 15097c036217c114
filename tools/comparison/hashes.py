"""Build witnesses of the paper's kinds (spec sections 5.3, 5.4 and 6.1 to 6.3).

Each draws hashes until they work, and a `careless` one may stop early or read the wrong variables.
"""

from collections import Counter
from collections.abc import Callable
from itertools import product
from random import Random

from .cases import Json
from .formulas import Small, cell, signed, some, words
from .steps import find_support, hints

Rows = list[list[int]]
MOST_POINTS = 64
MODULI = [0x2, 0x7, 0xB, 0x13, 0x25, 0x43, 0x83, 0x11B, 0x203, 0x409, 0x805, 0x1009]  # of section 6.3


def packed(rows: Rows) -> str:
    return "".join(words(row) + ";" for row in rows)


def affine(rows: Rows) -> Json:
    return {"family": "affine", "rows": packed(rows)}


def polynomial(modulus: int, coefficients: list[int]) -> Json:
    return {
        "family": "polynomial",
        "modulus": f"{modulus:x}",
        "coefficients": [f"{a:x}" for a in coefficients],
    }


def random_row(random: Random, variables: list[int]) -> list[int]:
    """It may repeat a variable."""
    return signed(random, random.choices(variables, k=random.choice([1, 1, 2, 3])))


# By structure


def covering_rows(random: Random, formula: Small, careless: bool) -> Rows:
    fault = random.choice(["hidden", "row", None]) if careless else None
    variables = formula.variables if fault == "hidden" else formula.determined()
    rows: Rows = []
    for _ in range(12 * bool(variables)):
        more = [*rows, random_row(random, variables)]
        if formula.covers(more):
            rows = more
    return [*rows, random_row(random, variables)] if fault == "row" and variables else rows


def isolating_rows(random: Random, formula: Small, start: Rows, careless: bool) -> Rows:
    """The rows to add to `start`."""
    rows: Rows = []
    while not formula.determines(start + rows, formula.counted):
        row = random_row(random, formula.variables)
        if not formula.determines(start + rows, [abs(x) for x in row]):
            rows.append(row)
    return rows[1:] if careless and random.random() < 0.4 else rows


def structure(random: Random, formula: Small) -> Json:
    definitions = [
        "|".join(
            [str(x), *[words(random_row(random, formula.variables)) for _ in range(random.randrange(3))]]
        )
        for x in signed(random, some(random, formula.variables, 0.1))
    ]
    return {"method": "structure", **hints(random, formula), "definitions": ";".join([*definitions, ""])}


def af_by_structure(random: Random, formula: Small, careless: bool) -> Json:
    high, low = isolating_rows(random, formula, [], careless), covering_rows(random, formula, careless)
    sides = {"c_high": len(high), "c_low": len(low), "isolating": [affine(high)], "covering": [affine(low)]}
    return {"copies": 1, **sides, "audit": structure(random, formula)}


def cells_by_structure(random: Random, formula: Small, careless: bool) -> Json:
    rows = covering_rows(random, formula, careless)
    m = random.randint(0, len(rows))
    added = isolating_rows(random, formula, rows[:m], careless)
    more = {"covering_rows": packed(rows[m:]), "isolating_rows": packed(added)}
    sizes = cell_sizes(random, 1 << len(rows[m:]), 1 << len(added), careless)
    return {"m": m, **sizes, "hash": affine(rows[:m]), "audit": structure(random, formula) | more}


def cell_sizes(random: Random, least: int, most: int, careless: bool) -> Json:
    slack = [0, 0, -1] if careless else [0, 0, 0, 1]
    return {"l": str(max(0, least - random.choice(slack))), "u": str(max(0, most + random.choice(slack)))}


def stock_by_structure(random: Random, formula: Small, careless: bool) -> Json:
    """It is right only if the counted models are a cube."""
    rows = covering_rows(random, formula, careless)
    if careless and random.random() < 0.5:
        rows += isolating_rows(random, formula, rows, careless=False)
    return {"copies": 1, "m": len(rows), "isolating": [affine(rows)], "audit": structure(random, formula)}


# By listing


class Listing:
    """The points, each as a number whose bit i - 1 is position i."""

    def __init__(self, random: Random, formula: Small, careless: bool, most_copies: int) -> None:
        self.random = random
        support = find_support(random, formula, careless and random.random() < 0.4)
        self.audit = {"method": "listing", "support": words(support), **hints(random, formula)}
        models = sorted({cell([[v] for v in support], true) for true in formula.models})
        fitting = [k for k in range(2, most_copies + 1) if len(models) ** k <= MOST_POINTS]
        self.copies = random.choice([1, *[k for k in fitting if k * len(support) <= 8]])
        self.width = self.copies * len(support)
        self.points = [
            sum(model << j * len(support) for j, model in enumerate(point))
            for point in product(models, repeat=self.copies)
        ]

    def random_hash(self, m: int) -> tuple[Json, list[int]]:
        """A hash of m bits, and the cell of each point."""
        random, positions = self.random, list(range(1, self.width + 1))
        if positions and random.random() < 0.5:
            rows = [signed(random, some(random, positions) or positions[:1]) for _ in range(m)]
            trues = [frozenset(i if x >> i - 1 & 1 else -i for i in positions) for x in self.points]
            return affine(rows), [cell(rows, true) for true in trues]
        degree = max(self.width, m, 1) + random.choice([0, 0, 1])
        coefficients = [random.getrandbits(degree) for _ in range(random.choice([1, 2, 2, 2, 3, 4]))]
        return self.polynomial_hash(1 << degree | random.getrandbits(degree), coefficients, m)

    def polynomial_hash(self, modulus: int, coefficients: list[int], m: int) -> tuple[Json, list[int]]:
        cells = [horner(modulus, coefficients, x) % (1 << m) for x in self.points]
        return polynomial(modulus, coefficients), cells

    def hashes_for(self, wanted: set[int], m: int, serves: Callable[[list[int]], set[int]]) -> list[Json]:
        """Each serves some of what is wanted. It gives up after a while."""
        hashes = []
        for _ in range(30):
            if not wanted:
                break
            function, cells = self.random_hash(m)
            if served := wanted & serves(cells):
                hashes.append(function)
                wanted = wanted - served
        return hashes


def horner(modulus: int, coefficients: list[int], x: int) -> int:
    value = 0
    for coefficient in coefficients:
        total = 0
        for i in reversed(range(x.bit_length())):
            total = min(total << 1, total << 1 ^ modulus) ^ value * (x >> i & 1)
        value = total ^ coefficient
    return value


def alone(cells: list[int]) -> set[int]:
    sizes = Counter(cells)
    return {point for point, value in enumerate(cells) if sizes[value] == 1}


def af_by_listing(random: Random, formula: Small, careless: bool) -> Json:
    listing = Listing(random, formula, careless, most_copies=3)
    count = len(listing.points)
    c_high, c_low = count.bit_length() + random.randint(0, 1), random.randint(0, count.bit_length())
    isolating = listing.hashes_for(set(range(count)), c_high, alone)
    covering = listing.hashes_for(set(range(1 << c_low)), c_low, set) if random.random() < 0.9 else []
    if careless:
        side = random.choice([isolating, covering])
        del side[-1:]
        if random.random() < 0.4:  # a hash that is too wide isolates too easily
            side.append(listing.random_hash(c_high + 2)[0])
    sides = {"c_high": c_high, "c_low": c_low, "isolating": isolating, "covering": covering}
    return {"copies": listing.copies, **sides, "audit": listing.audit}


def cells_by_listing(random: Random, formula: Small, careless: bool) -> Json:
    listing = Listing(random, formula, careless, most_copies=1)
    m = random.randint(0, 3)
    function, cells = listing.random_hash(m)
    sizes = [cells.count(value) for value in range(1 << m)]
    limits = cell_sizes(random, min(sizes), max(sizes), careless)
    return {"m": m, **limits, "hash": function, "audit": listing.audit}


def stock_by_listing(random: Random, formula: Small, careless: bool) -> Json:
    """The first m at which a greedy choice from the family isolates, which is mostly the smallest."""
    listing = Listing(random, formula, careless, most_copies=2)
    m = 0
    while (hashes := greedy_cover(listing, m)) is None:
        m += 1
    if careless:
        match random.choice(["fewer", "more", "wider"]):
            case "fewer":
                hashes = hashes[1:]
            case "more":
                hashes += [listing.random_hash(m)[0] for _ in range(m + 1 - len(hashes))]
            case "wider":
                m += 1
                hashes = greedy_cover(listing, m) or []
    return {"copies": listing.copies, "m": m, "isolating": hashes, "audit": listing.audit}


def greedy_cover(listing: Listing, m: int) -> list[Json] | None:
    if len(listing.points) > m << m:
        return None
    degree = max(listing.width, m, 1)
    family = [listing.polynomial_hash(MODULI[degree - 1], [a, 0], m) for a in range(1 << degree)]
    served = [alone(cells) for _, cells in family]
    wanted, hashes = set(range(len(listing.points))), list[Json]()
    while wanted and len(hashes) < m:
        gains = [len(points & wanted) for points in served]
        best = gains.index(max(gains))
        hashes.append(family[best][0])
        wanted -= served[best]
    return None if wanted else hashes
