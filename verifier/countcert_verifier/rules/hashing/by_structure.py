"""Audit `af`, `equal-cells` and `stock` by structure (spec sections 5.3 and 6).

Here there is one copy of the formula, and each side has one affine hash.
"""

from ...kernel import Bounds, Formula, Json, records, require, split
from ...kernel.determination import Row, determines, require_counted
from .qbf import Definition, covers


def af(formula: Formula, witness: Json) -> Bounds:
    """Check an `af` witness without listing the models, and return bounds on the count.

    This is the paper's CountAuditor. The bounds are 2^c_low <= N <= 2^c_high.
    """
    c_high, c_low = witness["c_high"], witness["c_low"]
    models = Structure(formula, witness["audit"], witness["copies"])
    models.require_isolating(witness["isolating"], c_high)  # [af-isolate]
    models.require_covering(witness["covering"], c_low)  # [af-cover]
    return Bounds(1 << c_low, 1 << c_high)


def cell_sizes(formula: Formula, witness: Json) -> Bounds:
    """Check an `equal-cells` witness, and return bounds on the models in each cell.

    If every cell still has a model when the hash gets `a` more XOR rows, each cell has
    at least 2^a models. If no two models collide when it gets `b` more rows, each cell
    has at most 2^b. [cells-rows]
    """
    m, function, audit = witness["m"], witness["hash"], witness["audit"]
    models = Structure(formula, audit, 1)
    models.read_rows([function], m)  # the hash itself must be affine, with m rows
    a = len(records(audit["covering_rows"]))
    b = len(records(audit["isolating_rows"]))
    isolating = function | {"rows": function["rows"] + audit["isolating_rows"]}
    covering = function | {"rows": function["rows"] + audit["covering_rows"]}
    models.require_isolating([isolating], m + b)
    models.require_covering([covering], m + a)
    return Bounds(1 << a, 1 << b)


def stock(formula: Formula, witness: Json) -> Bounds:
    """Check that each of the 2^m cells of the witness's hash holds exactly one model.

    Return the count, 2^m, as both bounds. [stock-cube]
    """
    m, hashes = witness["m"], witness["isolating"]
    models = Structure(formula, witness["audit"], witness["copies"])
    models.require_isolating(hashes, m)
    models.require_covering(hashes, m)
    return Bounds(1 << m, 1 << m)


class Structure:
    """Checks one affine hash with the oracle, without listing the models."""

    def __init__(self, formula: Formula, audit: Json, copies: int) -> None:
        # [structure]
        require(copies == 1, "witness", "an audit by structure must have one copy")
        self.formula = formula
        self.audit = audit

    def require_isolating(self, hashes: list[Json], m: int) -> None:
        """Check that there is one hash, of m rows, and that no two models collide.

        [af-isolate] [cells-rows] [stock-cube]
        """
        rows = self.read_rows(hashes, m)
        hint = self.formula.literals(self.audit["to_projection"])
        alone = determines(self.formula, rows, self.formula.projection, hint)
        require(alone, "not-isolated", "two models share a cell of the isolating hash")

    def require_covering(self, hashes: list[Json], m: int) -> None:
        """Check that there is one hash, of m rows, and that each cell has a model.

        [af-cover] [cells-rows] [stock-cube]
        """
        rows = self.read_rows(hashes, m)
        hints = list(map(self.read_definition, records(self.audit["definitions"])))
        # [counted-rows]
        require_counted(self.formula, [x for row in rows for x in row], self.audit)
        covered = covers(self.formula, rows, hints)
        require(covered, "not-covered", "a cell holds no model")

    def read_rows(self, hashes: list[Json], m: int) -> list[Row]:
        """Check that there is one hash, affine and with m rows, and return its rows."""
        # [structure]
        is_one_affine = len(hashes) == 1 and hashes[0]["family"] == "affine"
        require(is_one_affine, "witness", "each side must have exactly one affine hash")
        rows = [self.formula.literals(row) for row in records(hashes[0]["rows"])]
        # [rows]
        message = f"a hash must have {m} rows, none of them empty"
        require(len(rows) == m and all(rows), "witness", message)
        return rows

    def read_definition(self, record: str) -> Definition:
        """Parse one hint for the 2QBF check: a literal, and the cubes that define it.

        [definition]
        """
        head, *cubes = map(self.formula.literals, split(record, "|"))
        require(len(head) == 1, "witness", "a definition must start with one literal")
        return Definition(head[0], cubes)
