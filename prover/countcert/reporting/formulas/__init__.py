"""The report on a formula in DIMACS."""
