"""Which searches run and when, and the best certificate so far. `solve` is the way in."""
