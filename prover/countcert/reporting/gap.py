"""Say what a report lacks, why, and what to try."""

from typing import NamedTuple

from ..certificate.audit import NAMES
from ..display.words import in_a_row
from .analysis import Analysis
from .counting.evidence import Shortfall

OUT_OF_TIME = Shortfall.TIME, Shortfall.SLOW_CHECK, Shortfall.SLOW_TABLE


class Gap(NamedTuple):
    missing: str
    cause: str
    to_try: list[str]


def gap_in(analysis: Analysis) -> Gap | None:
    """Return what a report lacks, why, and what to try, or None if it has its table of results."""
    if analysis.has_table:
        return None
    missing = [] if analysis.verdict.is_exact else ["the exact answer"]
    missing += analysis.table_contents()
    cause = cause_of_gap(analysis)
    if analysis.verdict.refusal and analysis.count.shortfall is not Shortfall.SLOW_TABLE:
        cause += f" The verifier says: {analysis.verdict.refusal.message}."
    return Gap(f"This report lacks {in_a_row(missing)}.", cause, things_to_try(analysis))


def cause_of_gap(analysis: Analysis) -> str:
    """Return the sentence that says why a report lacks the exact answer or its table of results."""
    options = analysis.query.options
    limit = f"the time limit of {options.timeout or 0:g} s"
    match analysis.count.shortfall:
        case Shortfall.GIVEN:
            return "The certificate that was given does not hold the evidence for that."
        case Shortfall.NOT_SOUGHT:
            return "That takes a harder search than was asked for."
        case Shortfall.OTHER_ALGORITHM:
            name = NAMES.get(options.algorithm, options.algorithm)
            return f"That was not looked for: only the algorithm {name} was run, as the command asked."
        case Shortfall.TIME:
            return f"The search did not end within {limit}."
        case Shortfall.SLOW_CHECK:
            return f"Better evidence was found, but its check did not end within {limit}."
        case Shortfall.SLOW_TABLE:
            return f"The verifier did not work out the table within {limit}."
        case Shortfall.OUT_OF_REACH:
            reason = analysis.count.evidence.reason
            return f"The search gave up: {reason}." if reason else "That is out of reach."


def things_to_try(analysis: Analysis) -> list[str]:
    """Return advice on what to run next, for a report that lacks its table of results."""
    shortfall = analysis.count.shortfall
    if shortfall is Shortfall.GIVEN:
        return ["Run the report again without --certificate, or with the name of a new file."]
    if analysis.query.options.paper:  # The user has chosen bounds on purpose.
        return ["To compare the paper's three algorithms and their audits, run countcert tradeoff."]
    if shortfall is Shortfall.OTHER_ALGORITHM:
        return ["To have it looked for, leave out --algorithm."]
    if shortfall is Shortfall.NOT_SOUGHT:
        return ["Ask for the exact answer, with --factor 1 and a --timeout."]
    longer = ["Give it longer, with --timeout."] if shortfall in OUT_OF_TIME else []
    return [*longer, analysis.words.smaller_report]
