"""What is easy to compile: fewer models for a graph below, and fewer clauses for a graph above."""
