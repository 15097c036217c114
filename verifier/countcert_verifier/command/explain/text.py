"""Write a verdict as lines of text (spec section 9)."""

from collections.abc import Iterator, Mapping

from ...kernel.errors import printable
from ...verdict import Proved, Verdict
from .. import __version__
from .digits import for_people, in_lowest_terms
from .flags import QUESTION, as_typed, with_flags

ECHOED = {"question": QUESTION, "threshold": ("at_least", "at_most")}
UNCERTAIN = "not certain: wrong with probability at most 2^-80 an attempt"
TRUSTED = "CryptoMiniSat, whose answers have no proof (--trust-no-solver forbids that)"


def text_lines(verdict: Verdict, options: Mapping[str, object]) -> Iterator[str]:
    """Yield the lines of a verdict, ending with the options that the user typed."""
    proved = verdict.proved
    if verdict.refusal:
        from .refusals import refusal_lines

        yield from refusal_lines(verdict.refusal, verdict)
    elif proved:
        lower, _, upper = map(in_lowest_terms, proved.claim)
        yield f"s VERIFIED BOUNDS {lower} <= count <= {upper}"
    if proved:
        yield from claim_lines(proved, verdict)
    if verdict.digest:
        yield f"c formula digest: {verdict.digest}"
    yield f"c verifier: countcert-verify {__version__}"
    if proved and (proved.table or proved.fixed):
        from .tables import table_lines

        yield from table_lines(proved)
    for title, keywords in ECHOED.items():
        if typed := as_typed(options, keywords):
            yield f"c {title}: {with_flags(printable(typed))}"


def claim_lines(proved: Proved, verdict: Verdict) -> Iterator[str]:
    """Yield the lines that give the estimate, its certainty, and what it rests on."""
    claim = proved.claim
    if claim.lower == claim.upper:
        yield f"c exactly {for_people(claim.estimate)}"
    elif claim.upper <= 256 * claim.lower:  # between wider bounds it would mislead
        yield f"c about {for_people(claim.estimate)}"
    yield f"c {proved.algorithm}: {'certain' if proved.deterministic else UNCERTAIN}"
    if verdict.trusted_solvers:
        yield f"c trusted: {TRUSTED}"
    yield f"c rules: {', '.join(sorted(verdict.rules))}"
