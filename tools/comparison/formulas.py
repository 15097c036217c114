"""Small random formulas, and what brute force says of them.

This serves to build certificates. No verdict of the comparison rests on it.
"""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import product
from math import prod
from random import Random

Literals = frozenset[int]  # a clause, or the true literals of a model
Clauses = frozenset[Literals]
Gate = tuple[int, Clauses]  # an output, and the clauses that define it
WEIGHTS = [Fraction(text) for text in ("0", "1", "1", "2", "3", "1/2", "1/3", "3/10", "7/4")]


def variables_in(clauses: Iterable[Iterable[int]]) -> list[int]:
    return sorted({abs(x) for clause in clauses for x in clause})


def words(numbers: Iterable[int]) -> str:
    return " ".join(map(str, numbers))


@lru_cache(maxsize=4096)
def models_of(clauses: Clauses) -> list[Literals]:
    assignments = map(frozenset, product(*[(v, -v) for v in variables_in(clauses)]))
    return [true for true in assignments if not any(map(true.isdisjoint, clauses))]


def assigned(clauses: Clauses, true: Collection[int]) -> Clauses:
    """What is left of the clauses once these literals hold."""
    return frozenset(clause - {-x for x in true} for clause in clauses if clause.isdisjoint(true))


def cell(rows: Iterable[Sequence[int]], true: Literals) -> int:
    return sum(sum(x in true for x in row) % 2 << i for i, row in enumerate(rows))


def signed(random: Random, variables: Iterable[int]) -> list[int]:
    return [random.choice([v, -v]) for v in variables]


def some(random: Random, items: Iterable[int], chance: float = 0.5) -> list[int]:
    """Each with this chance, in a random order."""
    picked = [item for item in sorted(items) if random.random() < chance]
    return random.sample(picked, len(picked))


@dataclass(frozen=True)
class Small:
    """F and P of the spec, as the file or a reduction leaves them."""

    clauses: Clauses
    counted: frozenset[int]
    weights: dict[int, Fraction]
    gates: list[Gate]  # some of their clauses may have gone

    @property
    def variables(self) -> list[int]:
        return variables_in(self.clauses)

    @property
    def models(self) -> list[Literals]:
        return models_of(self.clauses)

    def then(self, clauses: Clauses, counted: Iterable[int]) -> "Small":
        kept = frozenset(counted).intersection(variables_in(clauses))
        return Small(clauses, kept, {x: w for x, w in self.weights.items() if abs(x) in kept}, self.gates)

    def is_even(self, v: int) -> bool:
        return self.weights.get(v) == self.weights.get(-v)

    def determines(self, rows: Sequence[Sequence[int]], variables: Collection[int]) -> bool:
        seen = {(cell(rows, true), true.intersection(variables)) for true in self.models}
        return len(seen) == len({value for value, _ in seen})

    def covers(self, rows: Sequence[Sequence[int]]) -> bool:
        return len({cell(rows, true) for true in self.models}) == 1 << len(rows)

    def determined(self) -> list[int]:
        """The variables that P determines."""
        return [v for v in self.variables if self.determines([[p] for p in self.counted], [v])]


@dataclass(frozen=True)
class File:
    declared: int
    clauses: list[list[int]]
    shown: list[int] | None
    weights: dict[int, Fraction]
    multiplier: Fraction
    gates: list[Gate]

    def __bytes__(self) -> bytes:
        lines = [f"p cnf {self.declared} {len(self.clauses)}"]
        lines += [] if self.shown is None else ["c p show " + words([*self.shown, 0])]
        lines += [f"c p weight {x} {weight} 0" for x, weight in self.weights.items()]
        lines += [f"c MUST MULTIPLY BY {self.multiplier}"] if self.multiplier != 1 else []
        lines += [words([*clause, 0]) for clause in self.clauses]
        return "".join(line + "\n" for line in lines).encode()

    @property
    def projection(self) -> list[int]:
        return list(range(1, self.declared + 1)) if self.shown is None else self.shown

    def posed(self) -> Small:
        clauses = frozenset(map(frozenset, self.clauses))
        return Small(clauses, frozenset(), self.weights, self.gates).then(clauses, self.projection)

    def count(self) -> Fraction:
        def weight(x: int) -> Fraction:
            return self.weights.get(x, Fraction(1))

        small = self.posed()
        counted = {frozenset(x for x in true if abs(x) in small.counted) for true in small.models}
        free = prod(weight(v) + weight(-v) for v in self.projection if v not in small.counted)
        return self.multiplier * free * sum(prod(map(weight, true)) for true in counted)


def random_file(random: Random, most: int, weigh: bool) -> File:
    """Of at most `most` variables: some gates, and some other clauses."""
    declared = random.randint(min(2, most), most)
    order = random.sample(range(1, declared + 1), declared)
    gates = [random_gate(random, order[i], order[:i]) for i in range(1, declared) if random.random() < 0.35]
    clauses = [sorted(clause) for _, defining in gates for clause in sorted(defining, key=sorted)]
    for _ in range(random.randint(1, declared)):
        width = min(declared, random.choice([1, 2, 2, 2, 3, 3, 3, 4]))
        clauses.append(signed(random, random.sample(order, width)))
    clauses += [random.choice(clauses)] * (random.random() < 0.1) + [[]] * (random.random() < 0.01)
    random.shuffle(clauses)

    shown = sorted(some(random, order, 0.65)) if random.random() < 0.55 else None
    signs = [1, 1, -1] if weigh and random.random() < 0.2 else [1]
    weights = {}
    for v in some(random, order, 0.6 if weigh else 0):
        weights[v], weights[-v] = (random.choice(signs) * random.choice(WEIGHTS) for _ in "+-")
        if random.random() < 0.35:
            weights[-v] = weights[v]
    multiplier = random.choice(signs) * random.choice(WEIGHTS) if random.random() < 0.25 else Fraction(1)
    return File(declared, clauses, shown, weights, multiplier, gates)


def random_gate(random: Random, output: int, earlier: list[int]) -> Gate:
    inputs = signed(random, random.sample(earlier, min(len(earlier), random.choice([1, 2, 2, 3]))))
    y = random.choice([output, -output])
    if len(inputs) == 2 and random.random() < 0.3:
        a, b = inputs
        clauses = [[-a, -b, -y], [a, b, -y], [a, -b, y], [-a, b, y]]
    else:
        clauses = [[-y, x] for x in inputs] + [[y, *[-x for x in inputs]]]
    if random.random() < 0.15:  # it can still be solved, but no longer determines its output
        clauses.pop(random.randrange(len(clauses)))
    return output, frozenset(map(frozenset, clauses))
