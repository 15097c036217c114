"""A verdict as text or as JSON (spec section 9)."""

import json
import re
from collections.abc import Mapping

from ..kernel.certificate import Json
from ..kernel.errors import ERROR, REJECTED, UNKNOWN, NotVerified, printable
from .advice import QUESTION, as_typed
from .report import Verified, for_people, rounded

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
GATE = "at_least", "at_most"
UNCERTAIN = "not certain: wrong with probability at most 2^-80 an attempt"
TRUSTED = "CryptoMiniSat, whose answers have no proof (--trust-no-solver forbids that)"


def as_json(result: Verified | NotVerified) -> str:
    if isinstance(result, NotVerified):
        failure = {
            "verdict": VERDICTS[result.exit_status],
            "error": result.code,
            "message": with_flags(result.message),
        }
        return json.dumps(NOTHING_KNOWN | result.report | failure)
    report = {"verdict": "verified"} | vars(result) | result.claim
    del report["claim"]
    if result.each is None:
        del report["each"]
    return json.dumps(report)


def as_text(result: Verified | NotVerified, options: Mapping[str, object]) -> str:
    if isinstance(result, NotVerified):
        lines = ["s NOT VERIFIED", f"c {with_flags(str(result))}"]
    else:
        lines = on_claim(result)
    for title, keywords in ("question", QUESTION), ("gate", GATE):
        if typed := as_typed(options, keywords):
            lines.append(f"c {title}: {with_flags(printable(typed))}")
    return "\n".join(lines)


def on_claim(result: Verified) -> list[str]:
    claim = result.claim
    lines = [f"s VERIFIED BOUNDS {claim['lower']} <= count <= {claim['upper']}"]
    if result.lower == result.upper:
        lines.append(f"c exactly {for_people(claim['estimate'])}")
    elif result.upper <= 256 * result.lower:  # between wider bounds it would mislead
        lines.append(f"c about {for_people(claim['estimate'])}")
    certainty = "certain" if result.deterministic else UNCERTAIN
    lines.append(f"c {result.algorithm}: {certainty}")
    if result.trusted_solvers:
        lines.append(f"c trusted: {TRUSTED}")
    lines.append(f"c rules: {', '.join(result.rules)}")
    if result.each is not None:
        lines.append(f"c {'variable':>8} {'count':>19} {'share':>12}      name")
        lines += map(as_row, result.each)
    return lines


def as_row(row: Json) -> str:
    count, share = rounded(row["count"], 6), rounded(row["share"] or "-", 6)
    mark = {"0": "dead", "1": "core"}.get(row["share"], "")
    name = printable(row["name"] or "")
    return f"c {row['variable']:8} {count:>19} {share:>12} {mark:4} {name}".rstrip()


def with_flags(message: str) -> str:
    """A message names a keyword of `verify` in backticks. The command has its flag."""
    return re.sub("`([a-z_]+)`", lambda name: "--" + name[1].replace("_", "-"), message)
