"""Audit one affine hash with the solver, at any count (spec section 5.3)."""

from .common import Json, require
from .formula import Formula, records
from .padoa import determines, require_counted
from .qbf import covers


class Structure:
    def __init__(self, formula: Formula, audit: Json, copies: int = 1) -> None:
        require(copies == 1, "witness", "an audit by structure takes one copy")
        self.formula, self.audit = formula, audit

    def isolate(self, hashes: list[Json], m: int) -> None:
        rows, order = self.rows(hashes, m), self.formula.literals(self.audit["to_projection"])
        alone = determines(self.formula, rows, self.formula.projection, order)
        require(alone, "not-isolated", "two models share a cell of the isolating hash")

    def cover(self, hashes: list[Json], m: int) -> None:
        rows = self.rows(hashes, m)
        definitions = []
        for record in records(self.audit["definitions"]):
            head, *cubes = map(self.formula.literals, record.split("|"))
            require(len(head) == 1, "witness", "a definition starts with one literal")
            definitions.append((head[0], cubes))
        require_counted(self.formula, [literal for row in rows for literal in row], self.audit)
        require(covers(self.formula, rows, definitions), "not-covered", "a cell holds no model")

    def rows(self, hashes: list[Json], m: int) -> list[list[int]]:
        require([h["family"] for h in hashes] == ["affine"], "witness", "a side must be one affine hash")
        rows = [self.formula.literals(row) for row in records(hashes[0]["rows"])]
        require(len(rows) == m and all(rows), "witness", f"a hash must have {m} rows, none of them empty")
        return rows
