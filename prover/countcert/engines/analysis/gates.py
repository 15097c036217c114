"""Order the variables so that as many as possible are defined by those before them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, takewhile
from operator import neg
from typing import NamedTuple

from ...formula.normal_form import Clause
from ..effort import Work
from .simplify import Simplified

LARGE = 30_000  # above this many clauses, a projected formula gets only one walk, since a walk is slow
MANY_CLAUSES = 16  # above this many clauses for a literal, `should_recheck` ignores most binary ones
MOST_PAIRS = 2000  # the most pairs of clauses that `never_conflicts` compares


class Ordering(NamedTuple):
    """An order of the variables, in which each is either an input or a gate over earlier variables."""

    order: list[int]
    inputs: list[int]  # the variables of `order` that no gate defines
    forcing: dict[int, list[Clause]]  # for each literal, its clauses in which its variable comes last

    def cubes(self, literal: int) -> list[list[int]]:
        """Return the conjunctions of earlier literals under which the given literal must be true."""
        return [[-x for x in clause if x != literal] for clause in self.forcing.get(literal, ())]

    def fan_in(self, variable: int) -> set[int]:
        """Return the earlier variables that occur in the clauses which define this variable."""
        clauses = chain(self.forcing.get(variable, ()), self.forcing.get(-variable, ()))
        return {abs(x) for clause in clauses for x in clause} - {variable}

    def determined_by(self, known: Iterable[int]) -> list[int]:
        """Return the longest prefix of the variable order that `known` determines through gates.

        The prefix ends before the first input (a variable that no gate defines) that is not known.
        """
        unknown = set(self.inputs).difference(known)
        return list(takewhile(lambda v: v not in unknown, self.order))


class Gates:
    """Finds the gates in a simplified formula. Which variables are gates depends on the choice of inputs."""

    def __init__(self, simplified: Simplified) -> None:
        self.simplified = simplified
        self.clauses = simplified.clauses
        self.occurs: list[list[int]] = [[] for _ in range(simplified.size + 1)]
        for number, clause in enumerate(self.clauses):
            for literal in clause:
                self.occurs[abs(literal)].append(number)
        self.forced_cache: dict[tuple[int, frozenset[Clause]], bool] = {}
        self.walks: dict[tuple[frozenset[int], tuple[int, ...]], Ordering] = {}

    def starting_from(self, given: list[int], derived: Sequence[int] = ()) -> Work[Ordering]:
        """Return an ordering of all variables into inputs and gates, taking inputs from `given` first.

        The next inputs come from `derived`. The result is cached, without regard to the order within `given`.
        """
        key = frozenset(given), tuple(derived)
        if key not in self.walks:
            self.walks[key] = yield from self.walk([*given, *derived])
        return self.walks[key]

    def walk(self, priority: Iterable[int], most_inputs: int | None = None) -> Work[Ordering]:
        """Return an ordering of the variables that places each one as soon as earlier ones force its value.

        When no variable is forced, the next variable in `priority` becomes an input. If there are more than
        `most_inputs` inputs, the walk stops early and the ordering is incomplete.
        """
        clauses, occurs = self.clauses, self.occurs
        unplaced = [len(clause) for clause in clauses]
        placed = bytearray(len(occurs))
        forcing: dict[int, list[Clause]] = defaultdict(list)
        ordering = Ordering([], [], forcing)
        for chosen in chain(priority, self.simplified.variables):
            if placed[chosen]:
                continue
            ordering.inputs.append(chosen)
            if most_inputs is not None and len(ordering.inputs) > most_inputs:
                break
            queue, waiting, effort = [chosen], {chosen}, 0
            for variable in queue:
                waiting.remove(variable)
                if variable != chosen:
                    effort += 2 + len(forcing[variable]) + len(forcing[-variable])
                    if not self.is_forced(variable, forcing[variable] + forcing[-variable]):
                        continue
                placed[variable] = 1
                ordering.order.append(variable)
                effort += 1 + len(occurs[variable]) // 2
                for number in occurs[variable]:
                    unplaced[number] -= 1
                    if unplaced[number] == 1:
                        for last in clauses[number]:
                            if not placed[abs(last)]:
                                break
                        forcing[last].append(clauses[number])
                        if abs(last) not in waiting and should_recheck(forcing[last], forcing[-last]):
                            waiting.add(abs(last))
                            queue.append(abs(last))
            yield effort
        return ordering

    def is_forced(self, variable: int, clauses: list[Clause]) -> bool:
        """Return whether the clauses provably fix the variable, however the other variables are set."""
        key = variable, frozenset(clauses)
        if key not in self.forced_cache:
            rests = [{x for x in clause if x != variable and x != -variable} for clause in clauses]
            self.forced_cache[key] = is_refuted(rests, 5)
        return self.forced_cache[key]

    def priorities(self) -> Iterator[list[int]]:
        """Yield several orders of the variables that tend to put a circuit's inputs first."""
        variables, counted = self.simplified.variables, set(self.simplified.projection)
        outputs = self.conjunctions()
        if len(counted) < len(variables):
            yield sorted(variables, key=lambda v: (v not in counted, v in outputs))
        yield sorted(variables, key=outputs.__contains__)
        yield sorted(variables, key=lambda v: (v in outputs, -v))
        yield sorted(variables, key=lambda v: (v in outputs, -len(self.occurs[v])))  # for a shuffled file
        yield variables
        yield variables[::-1]

    def conjunctions(self) -> set[int]:
        """Return the variables that are defined as an AND of two or more literals, or as its negation."""
        partners = defaultdict(set)
        for clause in self.clauses:
            if len(clause) == 2:
                partners[-clause[0]].add(-clause[1])
                partners[-clause[1]].add(-clause[0])
        return {
            abs(literal)
            for clause in self.clauses
            if len(clause) > 2
            for literal in clause
            if len(partners[literal]) >= len(clause) - 1
            and len(partners[literal].intersection(clause)) == len(clause) - 1
        }


def never_conflicts(ordering: Ordering, variable: int) -> bool:
    """Return whether it is certain that no two of a gate's clauses force opposite values on the gate."""
    plus, minus = (ordering.forcing.get(x, []) for x in (variable, -variable))
    if len(plus) * len(minus) > MOST_PAIRS:
        return False
    negated = [set(map(neg, clause)) - {variable} for clause in minus]
    return not any(other.isdisjoint(clause) for other in negated for clause in plus)


def should_recheck(grown: list[Clause], opposite: list[Clause]) -> bool:
    """Return whether to test again if a variable is forced, now that one of its literals has another clause.

    `grown` has the clauses that force that literal, and `opposite` those that force its negation. Among many
    binary clauses only some trigger a test, since otherwise every pair in a group of hundreds of variables
    would.
    """
    return bool(opposite) and (
        len(grown) <= MANY_CLAUSES or len(grown[-1]) > 2 or len(grown) % (4 * MANY_CLAUSES) == 0
    )


def is_refuted(clauses: list[set[int]], splits: int) -> bool:
    """Return whether a small DPLL search refutes the clauses, with decisions nested at most `splits` deep."""
    while clauses:
        shortest = min(clauses, key=len)
        if not shortest:
            return True
        if len(shortest) > 1:
            break
        units = {literal for clause in clauses if len(clause) == 1 for literal in clause}
        false = {-literal for literal in units}
        if not units.isdisjoint(false):
            return True
        clauses = [clause - false for clause in clauses if clause.isdisjoint(units)]
    if not clauses or not splits or len(clauses) < 1 << min(len(shortest), 20):
        return False
    literal = min(shortest)
    return all(is_refuted([*clauses, {x}], splits - 1) for x in (literal, -literal))


def fewest_inputs(gates: Gates) -> Work[Ordering]:
    """Try several priorities for the inputs, and return the ordering that has the fewest inputs."""
    first, *others = dict.fromkeys(map(tuple, gates.priorities()))
    yield gates.simplified.literals
    best = yield from gates.walk(first)
    counted = set(gates.simplified.projection)
    projected = len(counted) < len(gates.simplified.variables)
    if projected:
        gates.walks[frozenset(counted), ()] = best
        others = others if len(gates.clauses) <= LARGE else []
    for priority in others:
        ordering = yield from gates.walk(priority, len(best.inputs) - 1)
        if len(ordering.inputs) < len(best.inputs):
            best = ordering
    gates.walks[frozenset(best.inputs), ()] = best
    return best
