"""Write a verdict as the members of a JSON object (spec section 9)."""

import json

from ...kernel import Json
from ...kernel.problem import Summary
from ...verdict import Proved, Verdict
from .. import __version__
from .digits import in_lowest_terms
from .flags import with_flags

VERDICTS = "verified", "rejected", "error", "unknown"  # by exit status
NO_CLAIM = dict.fromkeys(["algorithm", "deterministic", "lower", "estimate", "upper"])


def as_json(verdict: Verdict, warnings: list[str]) -> str:
    """Return the JSON object that the command prints for a verdict."""
    members = {"verdict": VERDICTS[verdict.exit_status]} | members_of(verdict, warnings)
    if refusal := verdict.refusal:
        from .refusals import explained

        message = with_flags(explained(refusal, verdict).message)
        members = NO_CLAIM | members | {"error": refusal.code, "message": message}
    return json.dumps(members)


def members_of(verdict: Verdict, warnings: list[str]) -> Json:
    """Return a verdict's fields that the JSON output and the Python interface share."""
    members: Json = {"warnings": warnings}
    if verdict.proved and verdict.summary:
        members |= claim_members(verdict.proved, verdict.summary)
    return members | {
        "trusted_solvers": sorted(verdict.trusted_solvers),
        "rules": sorted(verdict.rules),
        "digest": verdict.digest,
        "verifier_version": __version__,
    }


def claim_members(proved: Proved, summary: Summary) -> Json:
    """Return the JSON fields that describe what a valid certificate has proved."""
    projected = "p" if summary.projected else ""
    members: Json = {
        "type": projected + ("wmc" if summary.weights.weighted else "mc"),
        "algorithm": proved.algorithm,
        "deterministic": proved.deterministic,
    }
    for key, value in proved.claim._asdict().items():
        members[key] = in_lowest_terms(value)
    if proved.gate:
        members["gate"] = proved.gate
    if fixed := proved.fixed:
        members |= {"dead": list(fixed.dead), "core": list(fixed.core)}
    if table := proved.table:
        members["each"] = [
            {
                "variable": variable,
                "name": table.names[variable],
                "count": in_lowest_terms(count),
                "share": in_lowest_terms(count, table.total) if table.total else None,
            }
            for variable, count in table.counts.items()
        ]
    return members
