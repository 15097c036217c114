"""The searches for isolating and covering hashes, which follow a formula's structure or are random."""
