"""From a file's bytes to clauses and their digest."""
