"""Vectors for the checks on the cells of `sampled`, in the first and the last cell and in format 2."""

from .. import betting
from ..sampled import sampled
from ..suite import EITHER, Suite
from ..witnesses import ANY
from .forgeries import refuses

MODELS = [1, 2, 3]  # of EITHER


def add_to(suite: Suite) -> None:
    first_short = [MODELS[1:], *[MODELS] * 19]
    suite.begin("6.5", *ANY)
    why = "The first cell lacks a model."
    refuses(
        suite,
        "sampled-first-cell",
        "sampled-whole",
        "missing-model",
        why,
        sampled(first_short, EITHER, [1, 2], 0),
    )

    suite.begin("13", *ANY)
    for name, rule, code, why, m, cells in (
        ("m", "sampled-m", "witness", "m is above d.", 3, betting.cells_of(EITHER, (), 3, 20, EITHER)),
        ("wide", "sampled-wide", "witness", "5 has three bits.", 0, [[*MODELS, 5]] * 20),
        ("repeat", "sampled-distinct", "repeated-model", "3 is there twice.", 0, [[*MODELS, 3]] * 20),
        ("outside", "sampled-inside", "wrong-cell", "Each cell lists every model.", 2, [MODELS] * 64),
        ("no-model", "sampled-model", "not-model", "0 is no model.", 0, [[0, *MODELS]] * 20),
        ("short", "sampled-whole", "missing-model", "Each cell lacks two models.", 0, [MODELS[:1]] * 128),
        ("empty", "sampled-whole", "missing-model", "Each cell is left empty.", 0, [MODELS[:0]] * 96),
        ("first-cell", "sampled-whole", "missing-model", "The first cell lacks a model.", 0, first_short),
        ("last-cell", "sampled-whole", "missing-model", "The last cell lacks a model.", 0, first_short[::-1]),
    ):
        refuses(suite, f"bets-fault-{name}", rule, code, why, betting.document(EITHER, cells, m, left=EITHER))
