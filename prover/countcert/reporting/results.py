"""All that a report has found, from which its page, its table and its JSON are made."""

from dataclasses import asdict
from typing import NamedTuple

from .causes import Cause
from .checking import Row, Verdict
from .dead_check import DeadCheck
from .evidence import Evidence
from .fault_tree import TreeFindings
from .features import FeatureFindings
from .inputs import Inputs
from .numbers import Ratio
from .request import Json, ReportRequest
from .subject import Asked, Subject


class CountFindings(NamedTuple):
    """Of DIMACS; or of a fault tree, if the question makes its count something else than a probability."""

    rows: list[Row]


Findings = TreeFindings | FeatureFindings | CountFindings


class Results(NamedTuple):
    request: ReportRequest
    subject: Subject
    asked: Asked | None  # None for DIMACS, whose question is shown as it was typed
    evidence: Evidence
    certificate: str  # its path
    verdict: Verdict
    findings: Findings
    causes: list[Cause]
    dead_check: DeadCheck | None  # None if it was not asked for
    inputs: Inputs | None  # of a fault tree, if they can be had

    @property
    def has_table(self) -> bool:
        """A certificate may claim wider bounds than its graph shows, and the measures need the count."""
        needs_count = isinstance(self.findings, TreeFindings)
        return self.verdict.rows is not None and (self.verdict.is_exact or not needs_count)

    @property
    def is_probability(self) -> bool:
        return isinstance(self.findings, TreeFindings)

    @property
    def is_narrowed(self) -> bool:
        question = self.request.options.question
        return bool(question.assume or question.assume_not)

    @property
    def upper(self) -> Ratio:
        """The verifier's bound on a probability may be above 1, and 1 is then the better one."""
        upper = self.verdict.upper
        return Ratio.read("1") if self.is_probability and upper.above > upper.below else upper

    @property
    def exit_status(self) -> int:
        return self.verdict.exit_status or (self.dead_check.exit_status if self.dead_check else 0)

    def rows(self) -> list[Json]:
        match self.findings:
            case TreeFindings() as tree:
                return [event.as_json() for event in tree.events.values()]
            case FeatureFindings() as model:
                return [feature.as_json() for feature in model.features.values() if feature.row]
            case CountFindings(rows):
                return [asdict(row) for row in rows]

    def as_json(self) -> Json:
        members: Json = self.verdict.json | {"rows": self.rows() if self.has_table else None}
        if isinstance(model := self.findings, FeatureFindings):
            members["dead"] = model.dead if model.knows_dead else None
            members["core"] = model.core if model.knows_dead else None
            members["false_optional"] = model.false_optional if model.knows_false_optional else None
        if self.dead_check:
            members["newly_dead"] = self.dead_check.newly_dead
        return members | {"certificate": self.certificate}
