"""Ask the verifier, as a process. All that a report says of the count comes from its answer."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from countcert_translator.description import FeatureModel

from ..errors import InputError
from ..running.messages import request_for
from ..running.supervisor import interrupted
from ..running.verifier_check import Answer, run_verifier
from ..running.verify_command import threshold_flags
from .evidence import Evidence
from .numbers import Ratio
from .request import NoReport, ReportRequest, Watcher
from .subject import Subject

UNMET_DEMANDS = "factor", "at-least", "at-most"  # the errors with which the claim holds all the same
NO_TABLE = "each", "limit", "usage"  # those that may be the table's alone
GAVE_UP = 3


@dataclass(frozen=True)
class Row:
    """Of the verifier's table. Its numbers are in lowest terms, so equal ones have equal text."""

    variable: int
    name: str | None
    count: str
    share: str | None  # None if the whole count is 0

    @property
    def exact_share(self) -> Ratio | None:
        return None if self.share is None else Ratio.read(self.share)


class Verdict(NamedTuple):
    """The verifier's answer on a claim that holds."""

    exit_status: int
    json: dict[str, Any]
    flags: list[str]  # with which it was asked
    rows: dict[int, Row] | None  # by variable
    lower: Ratio
    estimate: Ratio
    upper: Ratio
    refusal: str  # its reason, if it was asked for more, and the certificate was not at fault

    @property
    def is_exact(self) -> bool:
        return self.lower == self.upper

    @property
    def is_zero(self) -> bool:
        return self.is_exact and not self.upper.above

    @property
    def is_weighted(self) -> bool:
        return "wmc" in self.json["type"]


class Checker:
    def __init__(self, request: ReportRequest, subject: Subject, watcher: Watcher) -> None:
        self.request = request
        self.subject = subject
        self.watcher = watcher

    def check(self, evidence: Evidence) -> Verdict:
        """Ask for all that the page could show, and for less each time that this is too much."""
        refusal = ""
        if evidence.has_graph:
            flags = self.flags(with_table=True, with_fixed=not self.table_tells_dead())
            answer = self.ask("verifying", evidence, flags)
            if answer.report.get("error") not in NO_TABLE:
                return verdict_of(answer, flags, refusal)
            refusal = "" if answer.report["error"] == "each" else answer.message
        if self.fixed_flags():
            flags = self.flags(with_fixed=True)
            answer = self.ask("verifying, and finding dead features", evidence, flags)
            if answer.status != GAVE_UP:
                return verdict_of(answer, flags, refusal)
            refusal = answer.message
        flags = self.flags()
        return verdict_of(self.ask("verifying", evidence, flags), flags, refusal)

    def table_tells_dead(self) -> bool:
        """Not if it leaves features out, or if a share may be 0 for a weight of 0."""
        question = self.request.options.question
        return question.show is None and not question.weight

    def fixed_flags(self) -> list[str]:
        translation = self.subject.translation
        if translation and isinstance(translation.description, FeatureModel):
            return ["--fixed", f"1-{len(translation.description.features)}"]
        return []

    def flags(self, with_table: bool = False, with_fixed: bool = False) -> list[str]:
        options, demands = self.request.options, self.request.demands
        if with_table:
            options = options._replace(question=options.question.about_all())
        words = request_for(self.subject.given, options).options.verifier_flags
        if with_fixed:
            words += self.fixed_flags()
        words += threshold_flags(demands.at_least, demands.at_most)
        if options.deterministic:
            words.append("--deterministic")
        return [*words, "--max-factor", demands.factor or "any"]

    def ask(self, step: str, evidence: Evidence, flags: list[str]) -> Answer:
        self.watcher.begin(step)
        limits = []
        if self.request.options.timeout:
            limits += ["--timeout", str(self.request.options.timeout)]
        if self.request.memory:
            limits += ["--memory", f"{self.request.memory >> 20}M"]
        answer = run_verifier(self.subject.given.dimacs, evidence.content, flags + limits, interrupted)
        if interrupted.is_set():
            raise NoReport("interrupted")
        return answer


def verdict_of(answer: Answer, flags: list[str], refusal: str) -> Verdict:
    require_claim_holds(answer)
    members = dict(answer.report)
    table = members.pop("each", None)
    rows = None
    if table is not None:
        rows = {r["variable"]: Row(r["variable"], r["name"], r["count"], r["share"]) for r in table}
    return Verdict(
        exit_status=answer.status,
        json=members,
        flags=flags,
        rows=rows,
        lower=Ratio.read(members["lower"]),
        estimate=Ratio.read(members["estimate"]),
        upper=Ratio.read(members["upper"]),
        refusal=refusal,
    )


def require_claim_holds(answer: Answer) -> None:
    members = answer.report
    if answer.status == 0 and members.get("verdict") == "verified":
        return
    if answer.status == 1 and members.get("error") in UNMET_DEMANDS:
        return
    if answer.status == 1:
        raise NoReport(f"the verifier rejects the certificate: {answer.message}", 1, members)
    if answer.status == 2:
        raise InputError(answer.message)
    raise NoReport(
        f"the verifier gave no verdict: {answer.message}", GAVE_UP, {"verdict": "unknown"} | members
    )
