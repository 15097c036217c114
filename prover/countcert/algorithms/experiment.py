"""The parameters of the paper's algorithms that a user may vary, and the record of one oracle call."""

from typing import Literal, NamedTuple

from ..certificate.limits import LISTED_POINTS
from ..errors import InputError
from ..formula.numerals import is_whole

MOST_COPIES = 64  # the limit of the certificate's schema
CELL_RATIO = 16  # the paper's u / l


class Experiment(NamedTuple):
    """The values to use in place of the paper's. None stands for the paper's own value."""

    copies: int | None = None
    cells: tuple[int, int] | None = None  # l and u
    seed: int = 0
    most_points: int = LISTED_POINTS  # a search gives up if the copies together have more models


class OracleCall(NamedTuple):
    """One question that an algorithm put to its oracle, and what the answer rests on."""

    formula: Literal["phi_stock", "phi_holes", "phi_cells"]
    m: int
    basis: Literal["hashes", "counting", "exhaustive search", "random search"]

    @property
    def answer(self) -> bool:
        return self.basis == "hashes"

    @property
    def level(self) -> int:
        """The oracle's level in the polynomial hierarchy: 2 for Sigma_2, and 3 for Sigma_3."""
        return 2 if self.formula == "phi_stock" else 3


def log(n: int) -> int:
    """Return the paper's log n, which is to base 2, rounded up, and at least 1."""
    return max((n - 1).bit_length(), 1)


def make_experiment(
    copies: int | None, cell_min: int | None, cell_max: int | None, seed: int | None
) -> Experiment:
    """Check the user's parameters for the paper's algorithms, and return them as an Experiment.

    If only one of the two cell sizes is given, the other keeps the paper's ratio to it.
    """
    for flag, value, least in (
        ("--copies", copies, 1),
        ("--cell-min", cell_min, 1),
        ("--cell-max", cell_max, 1),
        ("--seed", seed, 0),
    ):
        if value is not None and not (is_whole(value) and value >= least):
            raise InputError(f"{flag} must be a whole number from {least} up, not {value!r}")
    if copies and copies > MOST_COPIES:
        raise InputError(f"a certificate can have at most {MOST_COPIES} copies, not {copies}")
    cells = None
    if cell_min:
        cells = int(cell_min), int(cell_max or CELL_RATIO * cell_min)
    elif cell_max:
        cells = int(max(cell_max // CELL_RATIO, 1)), int(cell_max)
    if cells and cells[0] > cells[1]:
        raise InputError("--cell-min is above --cell-max, so no cell could have such a size")
    return Experiment(int(copies) if copies else None, cells, int(seed or 0))
