"""From a description to DIMACS. Nothing else writes clauses."""
