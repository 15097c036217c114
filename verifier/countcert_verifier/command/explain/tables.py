"""Write the answers to `--each` and `--fixed` as text (spec sections 19 and 20)."""

from collections.abc import Iterator
from fractions import Fraction

from ...kernel.errors import printable
from ...verdict import Proved
from .digits import rounded

MARKS = {Fraction(0): "dead", Fraction(1): "core"}


def table_lines(proved: Proved) -> Iterator[str]:
    """Yield the lines of text that answer `--each` and `--fixed`, if they were given.

    The first is a table of the count with each variable true. The second lists the
    variables that are never true (dead) or always true (core).
    """
    if table := proved.table:
        yield f"c {'variable':>8} {'count':>19} {'share':>12}      name"
        for variable, exact in table.counts.items():
            part = exact / (table.total or 1)  # if the total is 0, so is each count
            count = rounded(exact, 6)
            share = rounded(part, 6) if table.total else "-"
            mark = "" if table.weighted else MARKS.get(part, "")
            name = printable(table.names[variable] or "")
            yield f"c {variable:8} {count:>19} {share:>12} {mark:4} {name}".rstrip()
    if fixed := proved.fixed:
        yield f"c fixed: {len(fixed.dead)} dead and {len(fixed.core)} core"
        for mark, variables in ("dead", fixed.dead), ("core", fixed.core):
            for v in variables:
                yield f"c {mark} {v:8} {printable(fixed.names[v] or '')}".rstrip()
