"""Derive each cell from the seed, and check its list (spec sections 6.5 and 13)."""

import hashlib
from collections.abc import Iterator

from ...kernel import Bounds, Formula, Json, require, split
from ...kernel.determination import read_support
from .. import Rules
from .cells import Cells, is_inside
from .tails import bounds

MAX_ROW_BITS = 2**30


def audit(
    formula: Formula, document: Json, step_lines: list[str], rules: Rules
) -> Bounds:
    """Check a `sampled` certificate, and return the derived bounds on the count.

    The certificate must list all the models in each of its random hash cells.
    """
    witness = document["witness"]
    m = witness["m"]
    support = read_support(formula, witness)
    require(m <= len(support), "witness", "m is larger than the support")  # [sampled-m]
    # Section 8 lets a verifier give up here.
    bits = m * len(support) * max(len(witness["cells"]), 16)
    require(
        bits <= MAX_ROW_BITS,
        "limit",
        f"the cells' rows are over the limit of {MAX_ROW_BITS} bits",
    )
    cells = Cells(formula, support, rules)
    sizes = []
    drawn = challenges(document, step_lines)
    for text, rows in zip(witness["cells"], drawn, strict=True):
        points = [int(word, 16) for word in split(text)]
        require_whole_cell(cells, rows, points)  # [sampled-whole]
        sizes.append(len(points))
    return bounds(sizes, m, document["version"])


def require_whole_cell(cells: Cells, rows: list[int], points: list[int]) -> None:
    """Check that `points` are exactly the models in one hash cell.

    Each row is an XOR equation of the cell, and each point is an assignment to the
    support. Both are written as bits.
    """
    # [sampled-wide]
    fit = all(point.bit_length() <= len(cells.support) for point in points)
    require(fit, "witness", "a model is wider than the support")
    # [sampled-distinct]
    are_distinct = len(set(points)) == len(points)
    require(are_distinct, "repeated-model", "a cell lists a model twice")
    # [sampled-inside]
    are_inside = all(is_inside(point, rows) for point in points)
    require(are_inside, "wrong-cell", "a listed model is not in its cell")
    # [sampled-model]
    extend = all(cells.extends(point) for point in points)
    require(extend, "not-model", "a listed assignment extends to no model")
    # [sampled-whole]
    are_all = cells.has_no_other(rows, set(points))
    require(are_all, "missing-model", "a cell has an unlisted model")


def challenges(document: Json, step_lines: list[str]) -> Iterator[list[int]]:
    """Yield the XOR equations of each hash cell, derived from the certificate's seed.

    Each equation is an integer: bit 0 is its parity, and the other bits say which
    variables it sums.
    """
    witness = document["witness"]
    m, d = witness["m"], len(split(witness["support"]))
    length = d // 8 + 1  # the bytes of a row
    start = hashlib.shake_256(seed_start(document, step_lines).encode())
    for j in range(len(witness["cells"])):
        seed = start.copy()
        seed.update(f"{j}\n".encode())
        stream = seed.digest(m * length)
        pieces = [stream[i * length : (i + 1) * length] for i in range(m)]
        bits_0_to_d = (1 << (d + 1)) - 1
        yield [int.from_bytes(piece, "little") & bits_0_to_d for piece in pieces]


def seed_start(document: Json, step_lines: list[str]) -> str:
    """Return the text that the random seeds of all the hash cells start with.

    A cell's whole seed is this text and one more line, with the number of the cell.
    """
    witness, version = document["witness"], document["version"]
    lines = [
        f"countcert sampled {version}",
        document["formula"]["sha256"],
        *step_lines,
        " ".join(split(witness["support"])),
        witness["m"],
    ]
    if version == 1:
        lines.append(len(witness["cells"]))
    lines.append(witness["nonce"])
    return "".join(f"{line}\n" for line in lines)
