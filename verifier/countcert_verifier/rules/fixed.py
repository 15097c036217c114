"""Find the variables that are true in no model, or in every model (spec section 20)."""

from typing import NamedTuple

from ..kernel import Formula
from .questions import Names, asked_for

read_variables = asked_for  # any declared variable may be asked about


class Fixed(NamedTuple):
    """The answer to `--fixed`.

    A dead variable is true in no model, and a core variable is true in every model.
    """

    dead: tuple[int, ...]
    core: tuple[int, ...]
    names: Names


def find(formula: Formula, asked: Names) -> Fixed:
    """Return which asked variables are true in no model, and which in every model.

    A variable that is in no clause is neither, unless there is no model at all.
    """
    oracle = formula.oracle
    first = oracle.model()
    if first is None:
        return Fixed(dead=tuple(asked), core=(), names=asked)

    # Invariant: these are the asked literals that every model so far has.
    common = {x for x in first if formula.labels.get(abs(x)) in asked}
    oracle.solver.prefer([-x for x in common])  # so that one model rules out many
    for literal in sorted(common, key=abs):
        if literal in common and (other := oracle.model([-literal])) is not None:
            common &= other
    # Each literal that is left has been tried, and its negation was refuted.
    dead = sorted(formula.labels[-x] for x in common if x < 0)
    core = sorted(formula.labels[x] for x in common if x > 0)
    return Fixed(tuple(dead), tuple(core), asked)
