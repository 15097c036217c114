"""Run the verifier and read its answer, from which every count in a report comes."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from ...display.numbers import Ratio, percent
from ...errors import InputError
from ...running.supervisor import interrupted
from ...running.verifier_check import Answer, run_verifier
from ...running.verify_command import limit_flags, threshold_flags
from ..request import NoReport
from .evidence import Evidence
from .job import Job

UNMET_DEMANDS = "factor", "at-least", "at-most"  # With these errors the claim holds all the same.
NO_TABLE = "each", "usage"  # These errors may be due to the table alone.
GAVE_UP = 3


@dataclass(frozen=True)
class Row:
    """One row of the verifier's table. Its numbers are in lowest terms, so equal ones have equal text."""

    variable: int
    name: str | None
    count: str
    share: str | None  # None if the whole count is 0

    @property
    def exact_share(self) -> Ratio | None:
        return None if self.share is None else Ratio.read(self.share)

    @property
    def percent(self) -> str:
        """The variable's share of the total count, as a percentage, or "" if the total is 0."""
        return "" if self.share is None else percent(Ratio.read(self.share))


class Verdict(NamedTuple):
    """The verifier's answer on a claim that holds."""

    exit_status: int
    json: dict[str, Any]
    flags: list[str]  # the flags that the verifier was given
    rows: dict[int, Row] | None  # by variable
    lower: Ratio
    upper: Ratio
    refusal: Answer | None  # the verifier's answer if it gave up on the table or the dead features

    @property
    def is_exact(self) -> bool:
        return self.lower == self.upper

    @property
    def is_zero(self) -> bool:
        return self.is_exact and not self.upper.numerator

    @property
    def is_weighted(self) -> bool:
        return "wmc" in self.json["type"]


class Checker:
    """Runs the verifier as often as one count needs."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.options = job.query.options

    def check(self, evidence: Evidence, with_table: bool = True) -> Verdict:
        """Run the verifier on a certificate, and return its verdict.

        Where they apply, it is also asked for the count with each variable true, and for the dead features.
        If it gives up, it is run again with less to work out.
        """
        refusal = None
        if with_table and evidence.has_graph:
            flags = self.flags(with_table=True, with_fixed=not self.table_tells_dead())
            answer = self.ask("verifying", evidence, flags)
            if answer.status != GAVE_UP and answer.report.get("error") not in NO_TABLE:
                return verdict_of(answer, flags, refusal)
            refusal = None if answer.report.get("error") == "each" else answer
        if self.job.features:
            flags = self.flags(with_fixed=True)
            answer = self.ask("verifying, and finding dead features", evidence, flags)
            if answer.status != GAVE_UP:
                return verdict_of(answer, flags, refusal)
            refusal = answer
        flags = self.flags()
        return verdict_of(self.ask("verifying the count", evidence, flags), flags, refusal)

    def table_tells_dead(self) -> bool:
        """Return whether the dead features can be read from the verifier's count for each feature.

        They can, as those with a count of 0, unless the question has --show or --weight.
        """
        return self.options.question.show is None and not self.options.question.weight

    def flags(self, with_table: bool = False, with_fixed: bool = False) -> list[str]:
        """Return the verifier's command-line flags for the user's question, threshold and factor.

        `with_table` also asks for each variable's count, and `with_fixed` for the dead and core features.
        """
        question, demands = self.options.question, self.job.query.demands
        asked = self.job.model.asking(question.about_all() if with_table else question)
        words = self.options._replace(question=asked).verifier_flags
        if with_fixed and self.job.features:
            words += ["--fixed", f"{self.job.features[0]}-{self.job.features[-1]}"]
        words += threshold_flags(demands.at_least, demands.at_most)
        if self.options.deterministic:
            words.append("--deterministic")
        return [*words, "--max-factor", demands.factor or "any"]

    def ask(self, step: str, evidence: Evidence, flags: list[str]) -> Answer:
        """Run the verifier once on a certificate, with the whole time limit, and return its answer."""
        self.job.watcher.begin(step)
        limits = limit_flags(self.options.timeout, self.job.query.memory)
        answer = run_verifier(self.job.model.dimacs, evidence.content, flags + limits, interrupted)
        if interrupted.is_set():
            raise NoReport("interrupted")
        return answer


def verdict_of(answer: Answer, flags: list[str], refusal: Answer | None) -> Verdict:
    """Turn the verifier's answer into a verdict, with the bounds and any counts for each variable.

    Raises NoReport or InputError unless the answer says that the claim holds.
    """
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
