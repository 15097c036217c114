"""One audit a kind. Each checks a witness, and returns the bounds that follow for the clauses."""

from collections.abc import Callable

from ..formula import Bounds
from . import af, equal_cells, exact, sampled, stock

AUDITS: dict[str, Callable[..., Bounds]] = {
    "af": af.audit,
    "equal-cells": equal_cells.audit,
    "stock": stock.audit,
    "exact": exact.audit,
    "sampled": sampled.audit,
}
