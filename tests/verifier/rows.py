"""Random rows of an affine hash, and the cell in which they put a model."""

from hypothesis import strategies as st
from support import literals


def rows_over(n):
    return st.lists(st.lists(literals(n), min_size=1, max_size=3), max_size=4)


def cell(rows, model):
    return tuple(sum(x in model for x in row) % 2 for row in rows)
