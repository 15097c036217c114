"""What a report says about a formula: its count, and each variable's share."""

from dataclasses import asdict, dataclass

from ...display.words import as_cell
from ...formula.models import Input
from ..analysis import Analysis, Table
from ..counting.checking import Row
from ..counting.count import verified_count
from ..counting.job import Job
from ..request import Json, Query, Watcher
from ..spreadsheet import Cells, share_and_count


@dataclass(frozen=True)
class FormulaAnalysis(Analysis):
    shares: list[Row]

    template = "formulas/page.html"

    def answer(self, amount: str) -> str:
        if self.verdict.is_weighted:
            return self.weighted_answer(amount)
        return f"{self.opening()} number of solutions is {amount}."

    def question(self) -> str:
        if self.verdict.json["type"].startswith("p"):
            return "In how many ways can the counted variables be set, so that the formula can be satisfied?"
        return "In how many ways can the variables be set to true or false, so that the formula is satisfied?"

    def table_contents(self) -> list[str]:
        return ["each variable's share"]

    def table(self) -> Table:
        rows = ([row.name or str(row.variable), row.percent or "-"] for row in self.shares)
        return [["variable", "share"], *rows]

    def spreadsheet(self) -> list[Cells]:
        rows = ([row.variable, as_cell(row.name or ""), *share_and_count(row)] for row in self.shares)
        return [["variable", "name", "share", "count"], *rows]

    def rows(self) -> list[Json]:
        return [asdict(row) for row in self.shares]


def analyse_formula(model: Input, query: Query, watcher: Watcher) -> FormulaAnalysis:
    """Prove and verify a DIMACS formula's count, and get each variable's share if the count is exact."""
    count = verified_count(Job(model, query, watcher, is_exact_by_default=False))
    return FormulaAnalysis(model, query, count, list((count.verdict.rows or {}).values()))
