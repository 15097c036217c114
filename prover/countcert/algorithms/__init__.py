"""The searches. `paper` has the paper's three algorithms as it states them."""
