"""Encode a description as DIMACS. No other part of the translator writes clauses."""
