"""Write a Python caller's lists of clauses, or python-sat's CNF, as a DIMACS file."""

import re
import warnings
from collections.abc import Iterable, Mapping
from operator import index

from ..errors import InputError
from .cnf import MAX_VARIABLES
from .dimacs import shown_on
from .names import WORD, NameTable
from .numerals import Number, as_written, in_full
from .weights import gives_weights

Clauses = Iterable[Iterable[int]]


def as_dimacs(
    clauses: Clauses,
    variables: int | None,
    projection: Iterable[int] | None,
    weights: Mapping[int, Number] | None,
) -> bytes:
    """Check the clauses, the projection and the weights, and return them as the bytes of a DIMACS file."""
    if getattr(clauses, "atmosts", None) or hasattr(clauses, "soft"):
        raise InputError("cardinality constraints and soft clauses are not read: encode them as clauses")
    if not isinstance(weights, Mapping | None):
        raise InputError("weights must be a mapping from literals to numbers, such as {1: 0.3, -1: 0.7}")
    comments = kept_comments(clauses, projection is not None, weights is not None)
    try:
        lists = [[index(literal) for literal in clause] for clause in clauses]
        shown = None if projection is None else sorted({index(variable) for variable in projection})
        given = {index(x): as_written(w, f"the weight of {x}") for x, w in (weights or {}).items()}
        named = [0, *(shown or ()), *map(abs, given), *(abs(x) for clause in lists for x in clause)]
        declared = max(*named, known_size(clauses, comments)) if variables is None else index(variables)
    except TypeError as error:
        raise InputError(f"literals and variables must be integers: {error}") from None
    if 0 in given or any(0 in clause for clause in lists):
        raise InputError("0 is not a literal: leave out the terminator of DIMACS")
    if shown and shown[0] < 1:
        raise InputError(f"the projection holds {shown[0]}, which is not a variable")
    if max(named) > declared:
        raise InputError(f"variable {max(named)} is above the declared {declared}")
    if declared > MAX_VARIABLES:
        raise InputError(f"the formula is over the limit of {MAX_VARIABLES} variables")
    projected = shown is not None or any(shown_on(words) is not None for words in comments)
    if hasattr(clauses, "nv") and variables is None and not projected:
        forgotten = (
            "python-sat forgets a file's header, and each variable above those in use doubles the count"
        )
        warnings.warn(f"{declared} variables are counted; {forgotten}: give variables=", stacklevel=3)
    lines = [f"p cnf {declared} {len(lists)}", *map(" ".join, comments)]
    lines += [] if shown is None else [" ".join(map(str, ["c p show", *shown, 0]))]
    lines += [] if weights is None else ["c t pwmc" if projected else "c t wmc"]
    lines += [f"c p weight {literal} {in_full(weight)} 0" for literal, weight in given.items()]
    lines += [" ".join(map(str, [*clause, 0])) for clause in lists]
    return "\n".join([*lines, ""]).encode(errors="replace")


def kept_comments(clauses: Clauses, has_projection: bool, has_weights: bool) -> list[list[str]]:
    """Return the words of each comment of a python-sat CNF.

    Comments that give a projection or weights are left out if the caller has given those as arguments.
    """
    text = "\n".join(getattr(clauses, "comments", None) or ())
    lines = [words for line in re.split("[\r\n]", text) if (words := WORD.findall(line))]
    return [
        words if words[0][0] == "c" or words[0] in ("p", "vp", "w") else ["c", *words]
        for words in lines
        if not (has_projection and shown_on(words) is not None) and not (has_weights and gives_weights(words))
    ]


def known_size(clauses: Clauses, comments: list[list[str]]) -> int:
    """Return the highest variable that a python-sat CNF mentions, in its `nv` or in its comments.

    A comment that only gives a variable a name counts only if the numbers up to that variable have no gap.
    """
    size, names = index(getattr(clauses, "nv", 0)), NameTable()
    for words in comments:
        size = max([size, *(shown_on(words) or ())])
        match words:
            case ["c", "p", "weight", literal, *_] | ["w", literal, *_] if re.fullmatch(
                "-?[0-9]{1,8}", literal
            ):
                size = max(size, abs(int(literal)))
            case ["c", "weights", *listed] if gives_weights(words):
                size = max(size, len(listed) // 2)
        names.read(words)
    named = set().union(*names.whole.values())
    while size + 1 in named and (size in named or not size):
        size += 1
    return size
