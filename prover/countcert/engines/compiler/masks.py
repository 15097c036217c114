"""Clauses as bit sets, and the operations that the search performs on them.

Variable i is bit i. Its positive literal is 2i, and its negative literal is 2i + 1. A component is a pair of
sets: its unassigned variables and its unsatisfied clauses.
"""

from collections.abc import Iterable, Iterator

from ...formula.normal_form import Clause
from ..analysis.simplify import occurrences

Component = tuple[int, int]


def members(mask: int) -> Iterator[int]:
    """Yield the positions of the bits that are set in the mask, from the highest to the lowest."""
    while mask:
        top = mask.bit_length() - 1
        mask ^= 1 << top
        yield top


def mask_of(positions: Iterable[int]) -> int:
    """Return the integer in which the bits at these positions are set. The positions must be distinct."""
    listed = list(positions)
    if len(listed) < 8:
        return sum([1 << position for position in listed])
    raw = bytearray(max(listed, default=0) // 8 + 1)
    for position in listed:
        raw[position >> 3] |= 1 << (position & 7)
    return int.from_bytes(raw, "little")


class Masks:
    """The clauses of one component, indexed by bit sets.

    Many formulas consist mostly of binary clauses, so those are propagated in bulk, without a look at each
    clause. They get the highest clause numbers. All other clauses are called long.
    """

    def __init__(self, variables: list[int], clauses: list[Clause]) -> None:
        self.literal = [sign * variable for variable in variables for sign in (1, -1)]
        code = {literal: i for i, literal in enumerate(self.literal)}
        long = sorted(([code[x] for x in clause] for clause in clauses if len(clause) != 2), key=max)
        pairs = sorted(([code[x] for x in clause] for clause in clauses if len(clause) == 2), key=max)
        holding = occurrences(long + pairs)
        implied: list[list[int]] = [[] for _ in self.literal]
        for a, b in pairs:
            implied[a ^ 1].append(b)
            implied[b ^ 1].append(a)
        self.coded = long + pairs
        self.whole: Component = (1 << len(variables)) - 1, (1 << len(clauses)) - 1
        self.long = (1 << len(long)) - 1
        self.steps = 0  # the operations that the search has not billed as effort yet

        # For each literal: the clauses that it satisfies, the long clauses that it shortens, and the
        # variables that it sets to true and to false through binary clauses.
        self.satisfies = [mask_of(holding[x]) for x in code.values()]
        self.shortens = [self.satisfies[x ^ 1] & self.long for x in range(len(self.literal))]
        self.sets_true = [mask_of({y >> 1 for y in literals if not y & 1}) for literals in implied]
        self.sets_false = [mask_of({y >> 1 for y in literals if y & 1}) for literals in implied]
        # For each long clause: its variables, and those of them that occur positively.
        self.scope = [mask_of([x >> 1 for x in clause]) for clause in long]
        self.positive = [mask_of([x >> 1 for x in clause if not x & 1]) for clause in long]
        # For each variable: its clauses, the variables that share a binary clause with it, and the variables
        # that share any clause with it.
        plus = range(0, len(self.literal), 2)
        self.occurs = [self.satisfies[x] | self.satisfies[x + 1] for x in plus]
        self.partners = [
            self.sets_true[x] | self.sets_false[x] | self.sets_true[x + 1] | self.sets_false[x + 1]
            for x in plus
        ]
        self.neighbours = [partners | 1 << i for i, partners in enumerate(self.partners)]
        for clause, scope in zip(long, self.scope, strict=True):
            for x in clause:
                self.neighbours[x >> 1] |= scope

    def propagate(self, literal: int, variables: int, clauses: int) -> tuple[list[int], int, int] | None:
        """Assign the literal and propagate units, within the given bit sets of variables and clauses.

        Returns the assigned literals in order, the remaining variables and the remaining clauses, or None if
        there is a conflict.
        """
        satisfies, shortens, sets_true, sets_false = (
            self.satisfies,
            self.shortens,
            self.sets_true,
            self.sets_false,
        )
        trail, bit = [literal], 1 << (literal >> 1)
        true, false = (0, bit) if literal & 1 else (bit, 0)
        variables ^= bit
        satisfied = shortened = 0
        for followed, x in enumerate(trail, 1):
            satisfied |= satisfies[x]
            shortened |= shortens[x]
            if now_true := sets_true[x]:
                if now_true & false:
                    self.steps += 3 * len(trail)
                    return None
                if now_true := now_true & variables:
                    true |= now_true
                    variables ^= now_true
                    while now_true:
                        i = now_true.bit_length() - 1
                        now_true ^= 1 << i
                        trail.append(2 * i)
            if now_false := sets_false[x]:
                if now_false & true:
                    self.steps += 3 * len(trail)
                    return None
                if now_false := now_false & variables:
                    false |= now_false
                    variables ^= now_false
                    while now_false:
                        i = now_false.bit_length() - 1
                        now_false ^= 1 << i
                        trail.append(2 * i + 1)
            if followed < len(trail):
                continue
            # The binary clauses imply nothing more, so look for a long clause with one literal left.
            clauses ^= clauses & satisfied
            shortened &= clauses
            while shortened:
                number = shortened.bit_length() - 1
                shortened ^= 1 << number
                self.steps += 1
                rest = self.scope[number] & variables
                if not rest:
                    self.steps += 3 * len(trail)
                    return None
                if rest.bit_count() == 1:
                    variables ^= rest
                    if self.positive[number] & rest:
                        true |= rest
                        trail.append(2 * rest.bit_length() - 2)
                    else:
                        false |= rest
                        trail.append(2 * rest.bit_length() - 1)
                    break
        self.steps += 4 * len(trail)
        return trail, variables, clauses

    def pure(self, waiting: int, candidates: int, variables: int, clauses: int) -> tuple[list[int], int, int]:
        """Assign the pure literals among the candidate variables, until no more are left.

        `waiting` must have every variable that may be pure at the start. Returns the assigned literals, the
        remaining variables and the remaining clauses.
        """
        satisfies, chosen = self.satisfies, []
        waiting &= candidates & variables
        while waiting:
            i = waiting.bit_length() - 1
            waiting ^= 1 << i
            self.steps += 1
            plus, minus = satisfies[2 * i] & clauses, satisfies[2 * i + 1] & clauses
            if bool(plus) != bool(minus):
                chosen.append(2 * i + bool(minus))
                variables ^= 1 << i
                clauses ^= plus | minus
                waiting |= self.partners[i]
                for number in members((plus | minus) & self.long):
                    waiting |= self.scope[number]
                waiting &= candidates & variables
        return chosen, variables, clauses

    def satisfied(self, model: int, variables: int, clauses: int) -> bool:
        """Return whether the model satisfies each of the clauses by a literal of one of the `variables`.

        All three arguments are bit sets, and `model` has the true variables. No clause may be binary.
        """
        scope, positive = self.scope, self.positive
        self.steps += clauses.bit_count()
        false = ~model
        return all(scope[number] & variables & (positive[number] ^ false) for number in members(clauses))
