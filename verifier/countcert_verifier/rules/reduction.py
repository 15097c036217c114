"""Replay the steps that shrink a formula (spec sections 12 and 14.5).

Each step gives a new formula. The count times the scale is the same after the step as
before it.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import count
from operator import neg

from ..kernel import Formula, Json, Oracle, records, require, xor
from ..kernel.bit_sets import members
from ..kernel.determination import read_support
from ..kernel.dimacs import Clause
from ..kernel.echelon import echelon
from ..kernel.formula import renumbered
from ..kernel.numerals import product
from ..kernel.problem import Problem

MAX_MATRIX_BITS = 2**22
# For each step, the member whose words go into a seed. Hints never go into a seed.
WORDS_OF_STEP = {
    "units": "literals",
    "count": "support",
    "eliminate": "variables",
    "drop": "clauses",
}
LiteralSet = frozenset[int]


def replay(problem: Problem, formula: Formula, steps: list[Json]) -> Formula:
    """Check and apply each step of a reduction, and return the formula that is left."""
    budget = 2**20 + 64 * sum(map(len, problem.clauses))
    for number, step in enumerate(steps):
        match step["step"]:
            case "echelon":
                # [echelon-first]
                message = "the echelon form must be the first step"
                require(number == 0, "witness", message)
                formula = in_echelon_form(problem)
            case "units":
                formula = assign(formula, formula.literals(step["literals"]))
            case "count":  # [count-support]
                formula = recount(formula, set(read_support(formula, step)))
            case "eliminate":
                variables = formula.literals(step["variables"])
                formula = eliminate(formula, variables, budget)
            case "drop":
                clauses = map(formula.literals, records(step["clauses"]))
                formula = drop(formula, set(map(frozenset, clauses)))
    return formula


def seed_lines(steps: list[Json]) -> list[str]:
    """Return one line of text that describes each step of a reduction.

    A randomized certificate has these lines in its seed. Section 13 defines them.
    """
    lines = []
    for step in steps:
        name = step["step"]
        words = [] if name == "echelon" else step[WORDS_OF_STEP[name]].split()
        lines.append(" ".join([name, *words]))
    return lines


def successor(
    formula: Formula,
    clauses: list[Clause],
    projection: Collection[int],
    factor: int = 1,
) -> Formula:
    """Return the formula after a reduction step, with these clauses and projection.

    Both are given in the variables of the old `formula`. The new clauses' count, times
    `factor`, must be the old clauses' count.
    """
    new = renumbered(clauses, set(projection), formula.weights)
    labels = {variable: formula.labels[old] for variable, old in new.labels.items()}
    scale = formula.scale * factor * new.scale
    return replace(new, labels=labels, scale=scale, taken_out=formula.taken_out)


def in_echelon_form(problem: Problem) -> Formula:
    """Return the problem's formula, with its XOR lines in reduced echelon form.

    This is the step `echelon` (section 12.1). An equation is a row of bits: bit 0 is
    its sum, and bit i stands for `variables[i - 1]`.
    """
    lines = [line for line in problem.file.xors if len(line) >= 2]
    in_lines = {abs(literal) for line in lines for literal in line}
    # [echelon-limit]
    fits = len(lines) * len(in_lines) <= MAX_MATRIX_BITS
    require(fits, "limit", "the XOR lines' matrix is over the limit of 2^22 bits")

    clauses = [
        c for c in problem.clauses if not has_auxiliary(c, problem.file.declared)
    ]
    counted = sorted(v for v in in_lines if v in problem.projection)
    variables = counted + sorted(in_lines.difference(counted))
    bit_of = {variable: bit for bit, variable in enumerate(variables, 1)}
    solved = echelon([equation(line, bit_of) for line in lines])

    # If there is no solution, one row is the equation 0 = 1, and no other has bit 0.
    if solved.pop(0, None):
        clauses.append(())
    auxiliary = count(problem.file.declared + 1)
    for pivot in sorted(solved):
        row = solved[pivot]
        line = [variables[i] for i in members(row >> 1)]
        if row & 1 == 0:
            line[0] = -line[0]
        clauses += xor.clauses(line, auxiliary)
    return problem._replace(clauses=clauses).formula()


def has_auxiliary(clause: Clause, declared: int) -> bool:
    """Return whether the clause has a variable that was added to encode an XOR line."""
    return any(abs(literal) > declared for literal in clause)


def equation(line: list[int], bit_of: dict[int, int]) -> int:
    """Return an XOR line as a row of bits, with the variables' sum in bit 0."""
    row = 1  # the literals sum to 1
    for literal in line:
        row ^= 1 << bit_of[abs(literal)]
        if literal < 0:  # a negative literal is 1 plus its variable
            row ^= 1
    return row


def assign(formula: Formula, units: list[int]) -> Formula:
    """Check that the units are implied, and return the formula with them set true.

    This is the step `units` (section 12.2).
    """
    variables = {abs(unit) for unit in units}
    # [units-distinct]
    require(len(variables) == len(units), "witness", "the units repeat a variable")
    require_implied(formula, units)
    true = set(units)
    clauses = [
        tuple([literal for literal in clause if -literal not in true])
        for clause in formula.clauses
        if true.isdisjoint(clause)
    ]
    weight = product([formula.weights.get(unit, 1) for unit in units])
    return successor(formula, clauses, set(formula.projection) - variables, weight)


def require_implied(formula: Formula, units: list[int]) -> None:
    """Check that each unit holds in every model whose weight is not 0.

    Most units follow from one clause and the earlier units (section 12.2), and the
    oracle checks the others. No variable repeats among the units or within a clause. So
    `left_in` counts each false literal once, and the current unit is not yet false.
    [units-implied]
    """
    # How many literals of each clause the units so far have not made false.
    left_in = list(map(len, formula.clauses))
    others = []
    for unit in units:
        is_last = any(left_in[number] == 1 for number in formula.occurs[unit])
        if not is_last:
            others.append(unit)
        for number in formula.occurs[-unit]:
            left_in[number] -= 1
    if others:
        # A model with a literal of weight 0 adds nothing, so it need not be kept.
        no_zero = [(-x,) for x, weight in formula.weights.items() if weight == 0]
        oracle = Oracle(formula.size, formula.clauses + no_zero)
        for unit in others:
            require(oracle.refutes([-unit]), "not-implied", "a unit is not implied")


def recount(formula: Formula, support: set[int]) -> Formula:
    """Return the formula with `support` as its new set of counted variables.

    This is the step `count` (section 12.3). The caller has checked the support. Refuse
    the step if a variable whose two weights differ would no longer be counted.
    """
    weights = formula.weights
    leaving = [v for v in weights if v > 0 and v not in support]
    # [weight-leaves]
    have_equal_weights = all(weights[v] == weights[-v] for v in leaving)
    message = "a variable whose two weights differ is no longer counted"
    require(have_equal_weights, "witness", message)
    weight = product([weights[v] for v in leaving])
    labels = {formula.labels[v] for v in formula.projection if v not in support}
    formula = replace(formula, taken_out=formula.taken_out | labels)
    return successor(formula, formula.clauses, support, weight)


def eliminate(formula: Formula, variables: list[int], budget: int) -> Formula:
    """Return the formula with these uncounted variables eliminated by resolution.

    This is the step `eliminate` (section 12.4). Give up if it costs more than `budget`.
    """
    # [eliminate-hidden]
    are_hidden = set(variables).isdisjoint(formula.projection)
    require(are_hidden, "witness", "a counted variable is eliminated")
    clauses = ClauseSet()
    clauses.add(map(frozenset, formula.clauses))
    for v in dict.fromkeys(variables):  # a repeated variable has no clauses left
        plus, minus = clauses.take(v), clauses.take(-v)
        budget -= cost(plus, minus)
        # [eliminate-limit]
        message = "the eliminations are over the limit on resolvents"
        require(budget >= 0, "limit", message)
        clauses.add(resolvents(v, plus, minus))
    return successor(formula, list(map(tuple, clauses.present)), formula.projection)


class ClauseSet:
    """A set of clauses, from which the clauses of a literal can be taken quickly."""

    def __init__(self) -> None:
        self.present: dict[LiteralSet, None] = {}  # a set that keeps its order
        self.ever_with: dict[int, list[LiteralSet]] = defaultdict(list)

    def add(self, clauses: Iterable[LiteralSet]) -> None:
        for clause in clauses:
            self.present[clause] = None
            for literal in clause:
                self.ever_with[literal].append(clause)

    def take(self, literal: int) -> set[LiteralSet]:
        """Remove the clauses that contain the literal, and return them."""
        taken = self.present.keys() & self.ever_with.pop(literal, [])
        for clause in taken:
            del self.present[clause]
        return taken


def cost(plus: set[LiteralSet], minus: set[LiteralSet]) -> int:
    """Return the work that section 12.4 charges for resolving two sets of clauses."""
    p, n = len(plus), len(minus)
    a, b = sum(map(len, plus)), sum(map(len, minus))
    return p * b + n * a + (p * n) ** 2 // 16


def resolvents(
    v: int, plus: set[LiteralSet], minus: set[LiteralSet]
) -> list[LiteralSet]:
    """Return the resolvents on v of each clause in `plus` with each clause in `minus`.

    Tautologies are left out, and so is a resolvent that another resolvent subsumes.
    """
    unions = {(first | second) - {v, -v} for first in plus for second in minus}
    kept = [clause for clause in unions if clause.isdisjoint(map(neg, clause))]
    return [clause for clause in kept if not any(other < clause for other in kept)]


def drop(formula: Formula, dropped: set[LiteralSet]) -> Formula:
    """Return the formula without some clauses, after checking that the rest imply them.

    This is the step `drop` (section 12.5). [drop-implied]
    """
    kept = [clause for clause in formula.clauses if frozenset(clause) not in dropped]
    oracle = Oracle(formula.size, kept)
    for clause in dropped:
        follows = oracle.refutes([-literal for literal in clause])
        message = "a dropped clause does not follow from the others"
        require(follows, "not-implied", message)
    return successor(formula, kept, formula.projection)
