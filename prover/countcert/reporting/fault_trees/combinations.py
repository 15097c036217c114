"""The report on a fault tree whose question makes its count something other than a probability."""

from dataclasses import dataclass, replace

from countcert_translator.description import FaultTree, Note

from ...formula.models import Input
from ..counting.count import verified_count
from ..counting.job import Job
from ..formulas.analysis import FormulaAnalysis
from ..request import Query, Watcher
from .analysis import BOUNDS_FACTOR, TREE_WORDS


@dataclass(frozen=True)
class CombinationsAnalysis(FormulaAnalysis):
    tree: FaultTree

    words = TREE_WORDS

    @property
    def notes(self) -> list[Note]:
        return self.tree.notes

    def answer(self, amount: str) -> str:
        if self.verdict.is_weighted:
            return self.weighted_answer(amount)
        return f"{self.opening()} number of combinations of events is {amount}."

    def question(self) -> str:
        outcome = "some sequence be reached" if self.tree.sequences else f"“{self.tree.top}” occur"
        text = f"In which combinations of events can {outcome}?"
        if self.tree.house_events:
            text += " A house event keeps its value, unless the question sets it."
        return f"{text} This is not the top event's probability."


def analyse_combinations(tree: FaultTree, model: Input, query: Query, watcher: Watcher) -> FormulaAnalysis:
    """Count the combinations of events that cause a tree's top event, in place of its probability.

    This is the analysis for a question with `--show` or `--ignore-weights`.
    """
    count = verified_count(Job(model, query, watcher, bounds_factor=BOUNDS_FACTOR))
    names = {variable: name for name, variable in model.variables.items()}
    rows = [replace(row, name=names.get(row.variable)) for row in (count.verdict.rows or {}).values()]
    return CombinationsAnalysis(model, query, count, rows, tree)
