"""A formula from a Python caller's lists, with the checks that a file gets."""

from collections.abc import Iterable
from operator import index

from ..errors import InputError
from .cnf import MAX_VARIABLES, Problem, Source


def from_clauses(
    clauses: Iterable[Iterable[int]], variables: int | None, projection: Iterable[int] | None
) -> Problem:
    try:
        lists = [[index(literal) for literal in clause] for clause in clauses]
        shown = None if projection is None else {index(variable) for variable in projection}
        largest = max([0, *(shown or ()), *(abs(literal) for clause in lists for literal in clause)])
        declared = largest if variables is None else index(variables)
    except TypeError as error:
        raise InputError(f"literals and variables must be integers: {error}") from None
    if any(0 in clause for clause in lists):
        raise InputError("0 is not a literal: leave out the terminator of DIMACS")
    if shown and min(shown) < 1:
        raise InputError(f"the projection holds {min(shown)}, which is not a variable")
    if largest > declared:
        raise InputError(f"variable {largest} is above the declared {declared}")
    if declared > MAX_VARIABLES:
        raise InputError(f"the formula is over the limit of {MAX_VARIABLES} variables")
    return Problem(Source(declared, [x for clause in lists for x in (*clause, 0)], shown))
