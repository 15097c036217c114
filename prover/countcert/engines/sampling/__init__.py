"""The engines of `sampled` and `points`: random cells, random points, and the tail bounds for cells."""
