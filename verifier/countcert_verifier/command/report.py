"""What there is to tell, whether or not the claim holds (spec section 9)."""

import logging
from collections.abc import Iterable
from dataclasses import dataclass, field

from ..kernel.certificate import Json
from ..kernel.claim import Claim, Demands
from ..kernel.errors import NotVerified
from ..kernel.files import Source
from ..kernel.problem import Problem
from ..verify import CERTAIN, Findings, Request, judge, read_problem
from . import __version__, advice
from .digits import for_people, in_lowest_terms
from .keywords import require_path

LONGEST_NOTE = 280  # a message that is cut short could leave a quote open


@dataclass
class Report:
    verdict: Claim | NotVerified
    members: Json = field(default_factory=dict)  # of the JSON, but for the table
    found: Findings = field(default_factory=Findings)

    @property
    def is_weighted(self) -> bool:
        return "wmc" in self.members["type"]

    def in_full(self) -> Json:
        """With the table, whose numbers can take long to write out."""
        members = self.members | {
            "digest": self.found.digest,
            "verifier_version": __version__,
        }
        table = self.found.table
        if table is None:
            return members
        rows = [
            {
                "variable": variable,
                "name": table.names[variable],
                "count": in_lowest_terms(table.whole * share),
                "share": in_lowest_terms(share) if table.whole else None,
            }
            for variable, share in table.shares.items()
        ]
        return members | {"each": rows}


def examine(formula: Source, certificate: Source, request: Request) -> Report:
    """Have `verify.py` decide, and put what it has found into words."""
    require_path("formula", formula)
    require_path("certificate", certificate)
    found = Findings()
    members: Json = {"warnings": []}
    verdict: Claim | NotVerified
    try:
        problem = read_problem(formula, request, found)
        members["warnings"] += logged(advice.on_problem(problem))
        verdict = judge(problem, certificate, request, found)
    except NotVerified as refusal:
        verdict = refusal
    if found.claim:
        members["warnings"] += logged(advice.on_claim(found.claim, problem))
        members |= on_claim(found.claim, found.document, problem, request.demands)
    if found.fixed:
        members |= {"dead": found.fixed.dead, "core": found.fixed.core}
    members["trusted_solvers"] = sorted(request.rules.believed)
    members["rules"] = sorted(request.rules.used)
    if isinstance(verdict, NotVerified):
        verdict.cause = explanation(verdict, found, members)
    return Report(verdict, members, found)


def on_claim(claim: Claim, document: Json, problem: Problem, demands: Demands) -> Json:
    """The members for a claim that holds, and is yet to be held to the demands."""
    projected = "p" if problem.projected else ""
    members = {
        "type": projected + ("wmc" if problem.weights.weighted else "mc"),
        "algorithm": document["algorithm"],
        "deterministic": document["algorithm"] in CERTAIN,
    }
    for key, value in claim._asdict().items():
        members[key] = in_lowest_terms(value)
    if claim.upper < demands.at_least or demands.at_most < claim.lower:
        members["gate"] = "violated"
    elif claim.lower < demands.at_least or demands.at_most < claim.upper:
        members["gate"] = "unsettled"
    return members


def logged(warnings: Iterable[str]) -> list[str]:
    found = list(warnings)
    for warning in found:
        logging.getLogger(__name__).warning("c warning: %s", warning)
    return found


def explanation(error: NotVerified, found: Findings, members: Json) -> str:
    """Better words for a refusal, from the formula's text and the certificate."""
    if error.line:
        return advice.on_line(found.text, error.line, error.cause)
    # [question-note] Nothing else reads that member.
    recorded = advice.as_typed(found.document.get("question", {}), advice.QUESTION)
    if error.code == "digest" and len(recorded) > LONGEST_NOTE:
        return f"{error.cause}; it records a long one, which countcert explain shows"
    if error.code == "digest" and recorded:
        return f"{error.cause}; it records the question {recorded}"
    if found.claim is None:
        return error.cause
    # The claim holds, and fails a demand.
    bounds = (
        f"{for_people(found.claim.lower)} <= count <= {for_people(found.claim.upper)}"
    )
    if error.code == "factor":
        return f"{bounds} is proved, but wider than `max_factor` ('any' admits all)"
    if members["gate"] == "unsettled":
        return f"unsettled: {bounds}; prove again, with this threshold"
    return f"violated: {bounds}"
