"""Count the models in which each of some variables is true, in one pass down the graph (spec section 19)."""

from collections import defaultdict
from fractions import Fraction
from functools import cache

from ...certificate.limits import TABLE_BITS
from ...certificate.rows import EachRow
from ...errors import InputError
from ...formula.numerals import in_full
from .compiled import Compiled


def each_rows(compiled: Compiled) -> list[EachRow]:
    """Return, for each variable that --each asks about, the count and share of models where it is true."""
    asked, weights = compiled.problem.source.asked or {}, compiled.problem.file_weights
    if not (compiled.derived | compiled.defined).isdisjoint(asked):
        raise InputError("the certificate does not keep the variables that are asked about")
    if not compiled.count:
        return [{"variable": v, "name": name, "count": "0", "share": None} for v, name in asked.items()]
    total, rows = compiled.total, []
    count_at = cache(lambda share: in_full(share * compiled.count))  # many variables may have the same share
    require_room(compiled, len(asked))
    weight_with = weights_by_literal(compiled) | dict.fromkeys(compiled.units, total)
    for v, name in asked.items():
        true, false = weight_with.get(v, 0), weight_with.get(-v, 0)
        plus, minus = weights.get(v, 1), weights.get(-v, 1)
        share = Fraction(true * (plus + minus) + (total - true - false) * plus, total * (plus + minus))
        rows.append(EachRow(variable=v, name=name, count=count_at(share), share=in_full(share)))
    return rows


def require_room(compiled: Compiled, asked: int) -> None:
    """Raise InputError if the table of per-variable counts for `asked` variables exceeds the spec's limit."""
    count = compiled.count
    size = compiled.total.bit_length() + max(count.numerator, count.denominator).bit_length()
    if (16 * asked + len(compiled.weighing.nodes) + compiled.formula.size) * size > TABLE_BITS:
        raise InputError(
            f"the table of --each is over the limit of {TABLE_BITS} bits: ask about fewer variables"
        )


def weights_by_literal(compiled: Compiled) -> dict[int, int]:
    """Return, for each literal, the total weight of the decision graph's paths that contain it.

    The keys are literals in the input file's numbering.
    """
    nodes = compiled.weighing.nodes
    weight_with: dict[int, int] = defaultdict(int)
    arriving = [0] * (len(nodes) - 1) + [compiled.total]
    for node in reversed(nodes):
        # The weight is capped at the total, since a node without variables can be on one path twice.
        if here := min(arriving.pop(), compiled.total):
            weight_to_root = here // sum([weight for _, weight in node])
            for branch, weight in node:
                taking = weight_to_root * weight
                for literal in branch.literals:
                    weight_with[literal] += taking
                for child in branch.children:
                    arriving[child] += taking
    return {number: weight_with[literal] for number, literal in compiled.formula.dense.items()}
