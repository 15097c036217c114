"""The flags for experiments with the paper's algorithms, which `tradeoff` and `prove --paper` share."""

from typing import Annotated

from typer import Option

from ..algorithms.experiment import OracleCall

PANEL = "The paper's parameters"
GROUNDS = {
    "hashes": "hashes were found",
    "counting": "the number of models rules it out",
    "exhaustive search": "no hashes of the whole family work",
    "random search": "a random search found no hashes, though some may exist",
}

Copies = Annotated[
    int | None,
    Option(
        metavar="K",
        help="How many copies of the formula Stock and AFCounter hash. The paper has log n.",
        rich_help_panel=PANEL,
    ),
]
CellMin = Annotated[
    int | None,
    Option(
        metavar="L",
        help="The fewest models in a cell of EqualCellsCounter. The paper has l = 1024 n.",
        rich_help_panel=PANEL,
    ),
]
CellMax = Annotated[
    int | None,
    Option(
        metavar="U",
        help="The most models in a cell of EqualCellsCounter. The paper has u = 16 l.",
        rich_help_panel=PANEL,
    ),
]
Seed = Annotated[
    int | None,
    Option(metavar="N", help="The seed of the search for hashes. The default is 0.", rich_help_panel=PANEL),
]
Trace = Annotated[
    bool,
    Option(
        "--trace",
        help="Print each oracle call and its answer on standard error.",
        rich_help_panel=PANEL,
    ),
]


def trace_line(call: OracleCall) -> str:
    answer = "yes" if call.answer else "no"
    return f"Sigma_{call.level} oracle, {call.formula}({call.m}): {answer} ({GROUNDS[call.basis]})"
