"""The lines that `prove` prints: the Model Counting Competition's, and ours after `c o`."""

from math import log10

from .arithmetic import for_people
from .errors import printable
from .results import Result


def competition_lines(result: Result) -> list[str]:
    found, lines = result.certificate, []
    if found is None:
        lines.append("s UNKNOWN")
    else:
        estimate, claim = found.estimate, found.claim
        exact = found.deterministic and claim.lower == claim.upper
        lines += [
            "s SATISFIABLE" if estimate else "s UNSATISFIABLE",
            f"c s type {result.details['type']}",
            f"c s log10-estimate {log10(estimate) if estimate else float('-inf'):.6f}",
            f"c s {'exact' if exact else 'approx'} arb int {claim.estimate}",
            f"c o bounds {claim.lower} <= count <= {claim.upper}",
        ]
        if estimate >= 10**6:
            lines.append(f"c o estimate about {for_people(estimate)}")
        certainty = "certain" if found.deterministic else "not certain (error at most 2^-80 an attempt)"
        lines.append(f"c o {found.algorithm} certificate, {certainty}, in {printable(str(result.path))}")
    if calls := result.details.get("oracle_calls"):
        lines.append("c o oracle calls: {total} ({decided} decided, {searched} searched for)".format(**calls))
    if result.details.get("checked"):
        lines.append("c o checked by countcert-verify")
    if result.message:
        lines.append(f"c o {result.status.replace('-', ' ')}: {printable(result.message)}")
    return lines
