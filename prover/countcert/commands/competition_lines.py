"""The output of `prove` without `--json`.

It has the Model Counting Competition's lines, and then our own, which start with `c o`.
"""

import sys

from ..algorithms.goal import USUAL_FACTOR
from ..certificate.arithmetic import log10_of
from ..certificate.model import Certificate
from ..display import windows_shell
from ..display.numbers import amount
from ..errors import printable
from ..portfolio.options import Options
from ..running.messages import Outcome
from .each_table import each_lines
from .hash_lines import ORIGINS

LONG = 40  # a bound of so many digits or more is shown rounded


def competition_lines(outcome: Outcome, options: Options) -> list[str]:
    """Return the lines that `countcert prove` prints, in the Model Counting Competition's format."""
    lines = ["s UNKNOWN"]
    if found := outcome.certificate:
        lines = [
            {True: "s SATISFIABLE", False: "s UNSATISFIABLE", None: "s UNKNOWN"}[outcome.satisfiable],
            f"c s type {outcome.details['type']}",
        ]
        # If the bounds are wider than was asked for, an estimate would be mistaken for the count.
        asked = options.factor_for(found.formula.weighted)
        if found.factor <= (USUAL_FACTOR if asked == float("inf") else asked):
            lines += estimate_lines(found)
        lines.append(f"c o {in_words(found)}")
        certainty = "certain" if found.deterministic else "not certain (error at most 2^-80 an attempt)"
        lines.append(f"c o {found.algorithm} certificate, {certainty}, in {printable(str(outcome.path))}")
    if found and found.upper and "hashes" in outcome.details and options.algorithm != "auto":
        lines.append(f"c o {ORIGINS[outcome.details['hashes']]}")
    if found and "each" in outcome.details:
        lines += [f"c o {line}" for line in each_lines(outcome.details["each"], found.formula.weighted)]
    if calls := outcome.details.get("oracle_calls"):
        lines.append("c o oracle calls: {total} ({decided} decided, {searched} searched for)".format(**calls))
    if outcome.details.get("checked"):
        lines.append("c o checked by countcert-verify")
    if outcome.message:
        told = f"{outcome.status.replace('-', ' ')}: {printable(outcome.message)}"
        lines += [f"c o {part}" for part in (told.split("; ") if outcome.status == "not-reached" else [told])]
    if options.threshold.ends and found:
        state = options.threshold.verdict(found.lower, found.upper)
        lines.append(
            "c o the threshold "
            + {"certified": "holds", "violated": "is violated", None: "is unsettled"}[state]
        )
    if command := outcome.details.get("verify_command"):
        lines.append(f"c o verify with: {printable(command, 10**5)}")
        if sys.platform == "win32" and windows_shell.needs_powershell(command):
            lines.append("c o that needs PowerShell, because of a character in a name")
        if sys.platform == "win32" and " && " in command:
            lines.append("c o Windows PowerShell 5 has no &&, so there run one part after the other")
    return lines


def estimate_lines(found: Certificate) -> list[str]:
    """Return the Model Counting Competition's two output lines for an estimate: its log10, and its value."""
    estimate, claim, weighted = found.estimate, found.claim, found.formula.weighted
    exact = found.deterministic and claim.lower == claim.upper
    fraction = weighted or estimate.denominator > 1
    number = f"{claim.estimate}/1" if fraction and estimate.denominator == 1 else claim.estimate
    logarithm = f"{log10_of(estimate):g}" if estimate else "-inf"
    return [
        f"c s {'neg' if estimate < 0 else ''}log10-estimate {logarithm}",
        f"c s {'exact' if exact else 'approx'} arb {'frac' if fraction else 'int'} {number}",
    ]


def in_words(found: Certificate) -> str:
    """State the certificate's count or its bounds for a reader."""
    claim = found.claim
    if claim.lower != claim.upper and len(claim.upper) < LONG and not found.formula.weighted:
        return f"bounds {claim.lower} <= count <= {claim.upper}"
    return f"the count is {amount(found.lower, found.upper)}"
