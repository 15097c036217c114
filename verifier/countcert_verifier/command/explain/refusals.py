"""Say more about the cause of a refusal than the check that refused could say.

How to mend a formula is left to `countcert`, which reads the same files.
"""

import json
import re
from collections.abc import Iterator

from ...kernel.errors import NotVerified, Refusal
from ...verdict import Verdict
from .digits import for_people
from .flags import QUESTION, as_typed, with_flags

UNMET = {  # by the verdict's `gate`
    "violated": "the count violates the threshold",
    "unsettled": "its bounds do not settle the threshold",
    None: "its bounds are too wide",
}
LONGEST_NOTE = 280  # a message that is cut short could leave a quote open
XML_OR_UVL = re.compile(r"(?m)\A\s*<|^(namespace|features)\b")
CLAUSE_LINE = re.compile(r"(?m)^[-0-9x \t]+$")
HEADER = re.compile(r"(?m)^[ \t]*p[ \t]+[pw]?cnf[ \t]+[0-9]")


def refusal_lines(refusal: Refusal, verdict: Verdict) -> Iterator[str]:
    """Yield the first lines of text for a verdict that is a refusal."""
    yield "s NOT VERIFIED"
    if verdict.proved:
        yield f"c the certificate holds, but {UNMET[verdict.proved.gate]}"
    yield f"c {with_flags(str(explained(refusal, verdict)))}"


def explained(refusal: Refusal, verdict: Verdict) -> NotVerified:
    """Return the refusal as an exception, with the same code and a fuller message."""
    return NotVerified(refusal.code, cause_of(refusal, verdict), refusal.line)


def cause_of(refusal: Refusal, verdict: Verdict) -> str:
    """Describe the cause of a refusal, with what the verdict knows of the two files."""
    if refusal.line:
        return cause_on_line(verdict.formula_text, refusal.line, refusal.cause)
    if refusal.code == "digest":
        # [question-note] The recorded question is shown here, and is never applied.
        recorded = as_typed(json.loads(verdict.recorded_question), QUESTION)
        if len(recorded) > LONGEST_NOTE:
            note = "it records a long question, which countcert explain shows"
            return f"{refusal.cause}; {note}"
        if recorded:
            return f"{refusal.cause}; it records the question {recorded}"
    if verdict.proved is None:
        return refusal.cause
    # The claim holds, but does not meet the user's factor or threshold.
    claim = verdict.proved.claim
    bounds = f"{for_people(claim.lower)} <= count <= {for_people(claim.upper)}"
    if refusal.code == "factor":
        return f"{bounds} is proved, but wider than `max_factor` ('any' accepts it)"
    if verdict.proved.gate == "unsettled":
        return f"unsettled: {bounds}; prove again, with this threshold"
    return f"violated: {bounds}"


def cause_on_line(text: str, number: int, cause: str) -> str:
    """Describe why a line of the formula was refused, given the reader's message."""
    line = text.split("\n", maxsplit=number)[number - 1]
    if line.lstrip().startswith("{"):
        return "this looks like a certificate, but the formula must come first"
    if XML_OR_UVL.search(text) and not HEADER.search(text):
        command = "countcert-translate MODEL | countcert-verify - CERT"
        return f"this is XML or UVL, and not DIMACS: translate it, as in {command}"
    if re.match(r"\s*[ae]\s", line):
        return "this is QDIMACS, whose quantifiers are not read"
    if CLAUSE_LINE.fullmatch(line) and not HEADER.search(text):
        clauses = " ".join(CLAUSE_LINE.findall(text))
        numbers = list(map(int, re.findall("[0-9]{1,18}", clauses)))
        return (
            f"{cause}; 'p cnf {max(numbers, default=0)} {numbers.count(0)}' fits the "
            "clauses, but variables in no clause need a larger one"
        )
    return cause
