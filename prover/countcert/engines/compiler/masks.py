"""Clauses as bit sets, and the operations of the search on them.

Variable i is bit i, and its literals are 2i and 2i + 1 (negated). A component is a pair of sets:
its unassigned variables and its unsatisfied clauses.
"""

from collections.abc import Iterable, Iterator

from ...formula.normal_form import Clause

Component = tuple[int, int]


def members(mask: int) -> Iterator[int]:
    while mask:
        top = mask.bit_length() - 1
        mask ^= 1 << top
        yield top


def mask_of(positions: Iterable[int]) -> int:
    listed = list(positions)
    raw = bytearray(max(listed, default=0) // 8 + 1)
    for position in listed:
        raw[position >> 3] |= 1 << (position & 7)
    return int.from_bytes(raw, "little")


class Masks:
    def __init__(self, variables: list[int], clauses: list[Clause]) -> None:
        self.literal = [sign * variable for variable in variables for sign in (1, -1)]
        code = {literal: i for i, literal in enumerate(self.literal)}
        coded = sorted(([code[x] for x in clause] for clause in clauses), key=lambda c: (len(c) == 2, max(c)))
        holding: list[list[int]] = [[] for _ in self.literal]
        partners: list[list[int]] = [[] for _ in variables]
        for number, clause in enumerate(coded):
            for x in clause:
                holding[x].append(number)
            if len(clause) == 2:
                partners[clause[0] >> 1].append(clause[1] >> 1)
                partners[clause[1] >> 1].append(clause[0] >> 1)
        self.satisfies = list(map(mask_of, holding))
        self.occurs = [self.satisfies[2 * i] | self.satisfies[2 * i + 1] for i in range(len(variables))]
        self.partners = list(map(mask_of, partners))
        self.scope = [sum([1 << (x >> 1) for x in clause]) for clause in coded]
        self.neighbours = [0] * len(variables)
        for clause, scope in zip(coded, self.scope, strict=True):
            for x in clause:
                self.neighbours[x >> 1] |= scope
        self.positive = [sum([1 << (x >> 1) for x in clause if not x & 1]) for clause in coded]
        self.long = (1 << sum(len(clause) != 2 for clause in coded)) - 1
        self.whole: Component = (1 << len(variables)) - 1, (1 << len(coded)) - 1
        self.steps = 0

    def propagate(self, literal: int, variables: int, clauses: int) -> tuple[list[int], int, int] | None:
        """The literal and those it implies, in order, and what is left. None on a conflict."""
        satisfies, scope, positive = self.satisfies, self.scope, self.positive
        trail = [literal]
        variables ^= 1 << (literal >> 1)
        clauses ^= clauses & satisfies[literal]
        for assigned in trail:
            shortened = clauses & satisfies[assigned ^ 1]
            self.steps += 2 + shortened.bit_count()
            while shortened:
                number = shortened.bit_length() - 1
                rest = scope[number] & variables
                left = rest.bit_count()
                if left > 1:
                    shortened ^= 1 << number
                    continue
                if not left:
                    return None
                unit = 2 * rest.bit_length() - (2 if positive[number] & rest else 1)
                trail.append(unit)
                variables ^= rest
                clauses ^= clauses & satisfies[unit]
                shortened &= clauses
        return trail, variables, clauses

    def pure(self, candidates: int, variables: int, clauses: int) -> tuple[list[int], int, int]:
        """Set each candidate that occurs with one sign only, until none does."""
        satisfies, chosen = self.satisfies, []
        waiting = candidates & variables
        while waiting:
            i = waiting.bit_length() - 1
            waiting ^= 1 << i
            self.steps += 1
            plus, minus = satisfies[2 * i] & clauses, satisfies[2 * i + 1] & clauses
            if bool(plus) != bool(minus):
                chosen.append(2 * i + bool(minus))
                variables ^= 1 << i
                clauses ^= plus | minus
                for number in members(plus | minus):
                    waiting |= self.scope[number]
                waiting &= candidates & variables
        return chosen, variables, clauses

    def split(self, assigned: list[int], variables: int, clauses: int) -> list[Component]:
        """The components that the literals leave of a connected one. A variable in no clause is in none.

        Each holds a neighbour of an assigned variable. Regions grow from those, the smallest first, and
        join where they meet. The last that is still growing is all the rest, and need not be explored.
        """
        occurs, partners, scope = self.occurs, self.partners, self.scope
        seeds = 0
        for literal in assigned:
            seeds |= self.neighbours[literal >> 1]
        seeds &= variables
        unseen, claimed, steps = clauses & self.long, 0, len(assigned)
        components = []
        growing: list[tuple[int, int, int, int]] = []  # size, variables, those not yet followed, clauses
        while seeds or len(growing) > 1:
            if seeds:
                found = frontier = 1 << seeds.bit_length() - 1
                touched = 0
            else:
                growing.sort(reverse=True)
                _, found, frontier, touched = growing.pop()
            reached = 0
            steps += 8 + frontier.bit_count()
            while frontier:
                i = frontier.bit_length() - 1
                frontier ^= 1 << i
                touched |= occurs[i]
                reached |= partners[i]
            new = touched & unseen
            unseen ^= new
            steps += new.bit_count()
            while new:
                number = new.bit_length() - 1
                new ^= 1 << number
                reached |= scope[number]
            reached &= variables
            frontier = reached ^ reached & found
            found |= reached
            if met := frontier & claimed:
                frontier ^= met
                for region in [region for region in growing if region[1] & met]:
                    growing.remove(region)
                    found, frontier, touched = found | region[1], frontier | region[2], touched | region[3]
            claimed |= found
            seeds ^= seeds & found
            if frontier:
                growing.append((found.bit_count(), found, frontier, touched))
                continue
            variables ^= found
            if touched := touched & clauses:
                components.append((found, touched))
                clauses ^= touched
        self.steps += steps
        return [*components, (variables, clauses)] if growing else components

    def satisfied(self, model: int, variables: int, clauses: int) -> bool:
        """Whether each clause has a literal over `variables` that is true in the model."""
        scope, positive = self.scope, self.positive
        self.steps += clauses.bit_count()
        false = ~model
        return all(scope[number] & variables & (positive[number] ^ false) for number in members(clauses))
