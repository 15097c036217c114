"""One audit a kind. Each checks a witness, and returns the bounds that follow for the clauses."""

from . import af, equal_cells, exact, stock

# The certain kinds. Only `sampled` reads the rest of the certificate, and may trust a solver.
AUDITS = {"af": af.audit, "equal-cells": equal_cells.audit, "stock": stock.audit, "exact": exact.audit}
