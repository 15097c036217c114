"""The variables that are in no model, or in all (spec section 20)."""

from typing import NamedTuple

from ..kernel import Formula, Oracle
from .questions import Names, asked_for

read_variables = asked_for  # any declared variable may be asked about


class Fixed(NamedTuple):
    dead: tuple[int, ...]
    core: tuple[int, ...]
    names: Names


def find(formula: Formula, asked: Names) -> Fixed:
    """A variable that does not occur is neither, unless there is no model at all."""
    oracle = Oracle(formula.size, formula.clauses)
    first = oracle.model()
    if first is None:
        return Fixed(dead=tuple(asked), core=(), names=asked)

    # Invariant: these are the asked literals that every model so far has.
    common = {x for x in first if formula.labels.get(abs(x)) in asked}
    oracle.solver.prefer([-x for x in common])  # so that one model strikes off many
    for literal in sorted(common, key=abs):
        if literal in common and (other := oracle.model([-literal])) is not None:
            common &= other
    # Each that is left has had its turn, and its negation was refuted.
    dead = sorted(formula.labels[-x] for x in common if x < 0)
    core = sorted(formula.labels[x] for x in common if x > 0)
    return Fixed(tuple(dead), tuple(core), asked)
