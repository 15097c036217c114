"""A verdict as text or as JSON (spec section 9)."""

import json
import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING

from ..kernel.certificate import Json
from ..kernel.claim import Claim
from ..kernel.errors import ERROR, REJECTED, UNKNOWN, NotVerified, printable
from . import __version__
from .advice import QUESTION, as_typed
from .digits import for_people, rounded
from .report import Report

if TYPE_CHECKING:
    from ..rules.each import Table
    from ..rules.fixed import Fixed

VERDICTS = {REJECTED: "rejected", ERROR: "error", UNKNOWN: "unknown"}
NOTHING_KNOWN: dict[str, object] = {
    "algorithm": None,
    "deterministic": None,
    "lower": None,
    "estimate": None,
    "upper": None,
    "trusted_solvers": [],
    "warnings": [],
    "rules": [],
}
MARKS = {Fraction(0): "dead", Fraction(1): "core"}
THRESHOLD = "at_least", "at_most"
UNMET = {  # by the member `gate`
    "violated": "the threshold does not",
    "unsettled": "does not settle the threshold",
    None: "its bounds are too wide",
}
UNCERTAIN = "not certain: wrong with probability at most 2^-80 an attempt"
TRUSTED = "CryptoMiniSat, whose answers have no proof (--trust-no-solver forbids that)"


def as_json(report: Report) -> str:
    verdict = report.verdict
    if isinstance(verdict, NotVerified):
        failure = {
            "verdict": VERDICTS[verdict.exit_status],
            "error": verdict.code,
            "message": with_flags(verdict.message),
        }
        return json.dumps(NOTHING_KNOWN | report.in_full() | failure)
    return json.dumps({"verdict": "verified"} | report.in_full())


def as_text(report: Report, options: Mapping[str, object]) -> str:
    claim, members = report.found.claim, report.members
    if isinstance(report.verdict, NotVerified):
        lines = ["s NOT VERIFIED"]
        if claim:
            lines.append(f"c the certificate holds, and {UNMET[members.get('gate')]}")
        lines.append(f"c {with_flags(str(report.verdict))}")
    else:
        lines = [f"s VERIFIED BOUNDS {members['lower']} <= count <= {members['upper']}"]
    if claim:
        lines += on_claim(claim, members)
    if report.found.digest:
        lines.append(f"c formula digest: {report.found.digest}")
    lines.append(f"c verifier: countcert-verify {__version__}")
    if report.found.table:
        lines += on_table(report.found.table, report.is_weighted)
    if report.found.fixed:
        lines += on_fixed(report.found.fixed)
    for title, keywords in ("question", QUESTION), ("threshold", THRESHOLD):
        if typed := as_typed(options, keywords):
            lines.append(f"c {title}: {with_flags(printable(typed))}")
    return "\n".join(lines)


def on_claim(claim: Claim, members: Json) -> Iterator[str]:
    if claim.lower == claim.upper:
        yield f"c exactly {for_people(claim.estimate)}"
    elif claim.upper <= 256 * claim.lower:  # between wider bounds it would mislead
        yield f"c about {for_people(claim.estimate)}"
    certainty = "certain" if members["deterministic"] else UNCERTAIN
    yield f"c {members['algorithm']}: {certainty}"
    if members["trusted_solvers"]:
        yield f"c trusted: {TRUSTED}"
    yield f"c rules: {', '.join(members['rules'])}"


def on_table(table: "Table", is_weighted: bool) -> Iterator[str]:
    yield f"c {'variable':>8} {'count':>19} {'share':>12}      name"
    for variable, part in table.shares.items():
        count = rounded(table.whole * part, 6)
        share = rounded(part, 6) if table.whole else "-"
        mark = "" if is_weighted else MARKS.get(part, "")
        name = printable(table.names[variable] or "")
        yield f"c {variable:8} {count:>19} {share:>12} {mark:4} {name}".rstrip()


def on_fixed(fixed: "Fixed") -> Iterator[str]:
    yield f"c fixed: {len(fixed.dead)} dead and {len(fixed.core)} core"
    for mark, variables in ("dead", fixed.dead), ("core", fixed.core):
        for v in variables:
            yield f"c {mark} {v:8} {printable(fixed.names[v] or '')}".rstrip()


def with_flags(message: str) -> str:
    """A message names a keyword of `verify` in backticks. The command has its flag."""
    return re.sub("`([a-z_]+)`", lambda name: "--" + name[1].replace("_", "-"), message)
