"""What `prove` prints without `--json`: the Model Counting Competition's lines with ours after `c o`."""

from math import log10

from ..certificate import documents
from ..certificate.arithmetic import for_people
from ..errors import printable
from ..running.messages import Outcome


def competition_lines(outcome: Outcome) -> list[str]:
    lines = ["s UNKNOWN"]
    if found := outcome.document:
        estimate, claim, certain = (
            documents.estimate(found),
            found["claim"],
            documents.is_deterministic(found),
        )
        exact = certain and claim["lower"] == claim["upper"]
        lines = [
            "s SATISFIABLE" if estimate else "s UNSATISFIABLE",
            f"c s type {outcome.details['type']}",
            f"c s log10-estimate {log10(estimate) if estimate else float('-inf'):.6f}",
            f"c s {'exact' if exact else 'approx'} arb int {claim['estimate']}",
            f"c o bounds {claim['lower']} <= count <= {claim['upper']}",
        ]
        if estimate >= 10**6:
            lines.append(f"c o estimate about {for_people(estimate)}")
        certainty = "certain" if certain else "not certain (error at most 2^-80 an attempt)"
        lines.append(f"c o {found['algorithm']} certificate, {certainty}, in {printable(str(outcome.path))}")
    if calls := outcome.details.get("oracle_calls"):
        lines.append("c o oracle calls: {total} ({decided} decided, {searched} searched for)".format(**calls))
    if outcome.details.get("checked"):
        lines.append("c o checked by countcert-verify")
    if outcome.message:
        lines.append(f"c o {outcome.status.replace('-', ' ')}: {printable(outcome.message)}")
    return lines
