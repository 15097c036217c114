"""One module a kind, and the race between their searches. `solve` is the way in."""
