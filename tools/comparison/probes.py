"""What the verifier must say of a case, given what the proved checker says of it."""

import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

from . import encoding
from .cases import Case, Json, claim
from .proved import Checker, Verdict
from .reading import Posed, read_formula, read_list

HAIR = Fraction(1, 10**40)
VAST = Fraction(10**400)
GAVE_UP = 3  # the exit status


class Row(NamedTuple):
    variable: int
    with_true: Fraction
    share: Fraction | None


class Accepted(NamedTuple):
    lower: Fraction
    upper: Fraction
    rows: list[Row]


Outcome = Accepted | str  # or "rejected", or "gave up"


@dataclass(frozen=True)
class Probe:
    case: Case
    about: str
    expected: Outcome

    def __str__(self) -> str:
        case = self.case
        return (
            f"{case.name}, {self.about}, each={case.each}\n{case.formula.decode()}{json.dumps(case.document)}"
        )

    def ask(self, verifier: ModuleType) -> tuple[Outcome, BaseException | None]:
        """What this copy of the verifier says, and its refusal."""
        case = self.case
        try:
            result = verifier.verify(
                case.formula, case.certificate, max_factor=None, each=case.each, **case.question
            )
        except verifier.NotVerified as error:
            return "gave up" if error.exit_status == GAVE_UP else "rejected", error
        return Accepted(result.lower, result.upper, read_rows(result.each)), None

    def ask_command(self) -> Outcome:
        """The same of `countcert-verify`, for a case with no question."""
        flags = ["--each", self.case.each] if self.case.each else []
        with tempfile.TemporaryDirectory() as folder:
            files = Path(folder, "formula.cnf"), Path(folder, "formula.cert.json")
            files[0].write_bytes(self.case.formula)
            files[1].write_bytes(self.case.certificate)
            command = [
                Path(sys.executable).with_name("countcert-verify"),
                *files,
                "--json",
                "--max-factor",
                "any",
            ]
            done = subprocess.run([*map(str, command), *flags], capture_output=True, check=False)
        report = json.loads(done.stdout)
        if done.returncode != 0:
            return "gave up" if done.returncode == GAVE_UP else "rejected"
        return Accepted(Fraction(report["lower"]), Fraction(report["upper"]), read_rows(report.get("each")))


def read_rows(table: list[Json] | None) -> list[Row]:
    return [
        Row(row["variable"], Fraction(row["count"]), None if row["share"] is None else Fraction(row["share"]))
        for row in table or []
    ]


class Judgement(NamedTuple):
    """The proved checker's word on one case."""

    probes: list[Probe]
    tag: str | None  # of the check that refused it
    passed: list[str]  # the rules that it met
    failed: str | None  # the rule that refused it


def judge(checker: Checker, case: Case) -> Judgement:
    """Raises Outside where the proved checker cannot say."""
    posed = read_formula(case.formula, case.question)
    certificate, problem = encoding.certificate(posed, case.document), encoding.problem(posed)
    plain = replace(case, each=None)
    derived, verdict = checker.ask("derive", problem, certificate), checker.ask("check", problem, certificate)
    probes = [Probe(plain, "as it is", outcome_of(verdict))]
    if derived.tag:
        probes.append(Probe(with_widest_claim(plain), "with the widest claim", "rejected"))
        probes += [Probe(case, "with each", "rejected")] if case.each else []
        return Judgement(probes, verdict.tag, *blame(checker, case, problem, derived.tag))

    probes += [probe for probe in bound_probes(plain, posed, derived) if probe.case != plain]
    passed = [*case.steps, case.witness_rule]
    if posed.weighted:
        passed.append("kind")
    if case.has_idle:
        passed.append("idle")
    if not verdict.accepted:
        return Judgement(probes, verdict.tag, passed, "claim")
    passed.append("claim")
    if case.each is None:
        return Judgement(probes, verdict.tag, passed, None)

    asked = sorted(posed.projection if case.each == "all" else read_list(case.formula, case.each))
    table = checker.ask("each", problem, encoding.listed(asked), certificate)
    if not table.accepted:
        return Judgement([*probes, Probe(case, "with each", "rejected")], table.tag, passed, "each")
    count = derived.numbers[0]
    rows = [
        Row(v, part, part / count if count else None) for v, part in zip(asked, table.numbers, strict=True)
    ]
    probes.append(Probe(case, "with each", outcome_of(verdict, *rows)))
    return Judgement(probes, verdict.tag, [*passed, "each"], None)


def outcome_of(bounds: Verdict, *rows: Row) -> Outcome:
    return Accepted(bounds.numbers[0], bounds.numbers[1], list(rows)) if bounds.accepted else "rejected"


def blame(checker: Checker, case: Case, problem: str, tag: str) -> tuple[list[str], str]:
    """For the table: the steps that passed, and the rule that did not."""
    if tag in ("weighted-kind", "negative-kind"):
        return [], "kind"
    steps = list(map(encoding.step, case.document.get("reduction", [])))
    for i, name in enumerate(case.steps):
        if not checker.ask("reduce", problem, encoding.listed(steps[: i + 1])).accepted:
            return case.steps[:i], name
    if tag == "names":  # perhaps of a step's hint, so no rule gets the credit
        return [], "names"
    return case.steps, "idle" if tag.startswith("idle") else case.witness_rule


def with_claim(case: Case, lower: Fraction, upper: Fraction) -> Case:
    return replace(case, document=case.document | {"claim": claim(lower, lower, upper)})


def with_widest_claim(case: Case) -> Case:
    return with_claim(case, Fraction(0) if case.document["version"] == 1 else -VAST, VAST)


def bound_probes(case: Case, posed: Posed, derived: Verdict) -> list[Probe]:
    """The derived bounds are accepted as a claim, and neither can be tightened."""
    unit = encoding.left_out(posed, case.document)
    if unit == 0:  # every claim is then 0
        return []
    lower, upper = (bound / unit for bound in derived.numbers)
    hair = 1 if case.document["version"] == 1 else HAIR  # format 1 claims natural numbers
    probes = [Probe(with_claim(case, lower, upper), "claiming the derived bounds", outcome_of(derived))]
    probes.append(Probe(with_claim(case, lower + hair, upper + hair), "claiming more", "rejected"))
    if upper > 0 or hair < 1:
        least = lower - hair if hair < 1 else Fraction(0)
        probes.append(Probe(with_claim(case, least, upper - hair), "claiming less", "rejected"))
    return probes
