"""Make a formula easy to compile: fix variables for a lower bound, or drop clauses for an upper bound."""
