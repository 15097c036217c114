"""Read a file and a question into clauses, weights and a digest."""
