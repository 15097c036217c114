"""Check the definitions of variables that a graph may leave idle (spec section 16)."""

from collections import defaultdict

from ..kernel import Formula, Oracle, records, require, split
from ..kernel.determination import SPLITS, contradictory
from .graph import Definitions

MAX_PAIRS = 2**16


def read_definitions(formula: Formula, text: str) -> Definitions:
    """Check the variable definitions that a certificate lists in `text`.

    Return each defined variable's defining clauses, as their indices in the formula.
    """
    counted = set(formula.projection)
    numbers = defaultdict(list)  # each clause's indices; the formula may repeat it
    for number, literals in enumerate(formula.clauses):
        numbers[frozenset(literals)].append(number)
    definitions = {}
    seen: set[int] = set()  # the variables of the definitions so far
    for record in records(text):
        head, *listed = map(formula.literals, split(record, "|"))
        # [idle-layout]
        require(
            len(head) == 1 and head[0] > 0,
            "witness",
            "a definition must start with one variable",
        )
        v, clauses = head[0], set(map(frozenset, listed))
        # [idle-order] This also keeps a variable from being defined twice.
        require(v not in seen, "definition", "a variable is defined after its use")
        # [idle-clauses]
        are_own_clauses = all(
            clause in numbers and clause & {v, -v} for clause in clauses
        )
        require(
            are_own_clauses,
            "definition",
            "a defining clause is not in the formula, or lacks the variable",
        )
        definitions[v] = [number for clause in clauses for number in numbers[clause]]
        variables = {v, *[abs(literal) for clause in clauses for literal in clause]}
        seen |= variables

        plus = [set(clause - {v}) for clause in clauses if v in clause]
        minus = [set(clause - {-v}) for clause in clauses if -v in clause]
        require_solvable(plus, minus)  # [idle-solvable]
        if v in counted:
            # [idle-counted]
            has_equal_weights = formula.weights.get(v) == formula.weights.get(-v)
            message = "an idle variable has unequal weights, or a hidden input"
            require(has_equal_weights and variables <= counted, "definition", message)
            require_determining(formula, plus + minus)
    return definitions


def require_solvable(plus: list[set[int]], minus: list[set[int]]) -> None:
    """Check that some value of a defined variable v always satisfies all its clauses.

    `plus` has the clauses of v, and `minus` those of -v, each without that literal. A
    clause of `plus` and a clause of `minus` must never both be false. [idle-solvable]
    """
    # [idle-limit]
    fits = len(plus) * len(minus) <= MAX_PAIRS
    require(fits, "limit", "a definition is over the limit of 2^16 resolvents")
    for rest in plus:
        negation = {-literal for literal in rest}
        clash = all(negation & other for other in minus)
        require(clash, "definition", "a definition may allow its variable no value")


def require_determining(formula: Formula, rests: list[set[int]]) -> None:
    """Check that a variable's defining clauses never allow it both values.

    `rests` are those clauses without that variable. They must have no common model, so
    that some clause always forces the variable. [idle-determined]
    """
    if not contradictory(rests, SPLITS):
        refuted = Oracle(formula.size, map(tuple, rests)).refutes()
        require(
            refuted, "definition", "a definition may allow its variable both values"
        )
