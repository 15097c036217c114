"""Audit one affine hash with the oracle, at any count (spec section 5.3)."""

from ...kernel.certificate import Json, records, split
from ...kernel.determination import Row, determines, require_counted
from ...kernel.errors import require
from ...kernel.formula import Formula
from .qbf import Definition, covers


class Structure:
    def __init__(self, formula: Formula, audit: Json, copies: int) -> None:
        # [structure]
        require(copies == 1, "witness", "an audit by structure takes one copy")
        self.formula = formula
        self.audit = audit

    def require_isolating(self, hashes: list[Json], m: int) -> None:
        rows = self.read_rows(hashes, m)
        hint = self.formula.literals(self.audit["to_projection"])
        alone = determines(self.formula, rows, self.formula.projection, hint)
        require(alone, "not-isolated", "two models share a cell of the isolating hash")

    def require_covering(self, hashes: list[Json], m: int) -> None:
        rows = self.read_rows(hashes, m)
        hints = list(map(self.read_definition, records(self.audit["definitions"])))
        # [counted-rows]
        require_counted(self.formula, [x for row in rows for x in row], self.audit)
        covered = covers(self.formula, rows, hints)
        require(covered, "not-covered", "a cell holds no model")

    def read_rows(self, hashes: list[Json], m: int) -> list[Row]:
        # [structure]
        is_one_affine = len(hashes) == 1 and hashes[0]["family"] == "affine"
        require(is_one_affine, "witness", "a side must be one affine hash")
        rows = [self.formula.literals(row) for row in records(hashes[0]["rows"])]
        # [rows]
        message = f"a hash must have {m} rows, none of them empty"
        require(len(rows) == m and all(rows), "witness", message)
        return rows

    def read_definition(self, record: str) -> Definition:
        """[definition]"""
        head, *cubes = map(self.formula.literals, split(record, "|"))
        require(len(head) == 1, "witness", "a definition starts with one literal")
        return Definition(head[0], cubes)
