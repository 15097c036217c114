"""The sentences with which a report opens, on the page and in the terminal."""

from typing import NamedTuple

from ..display.numbers import (
    LONGEST_WHOLE,
    PROGRAM_DIGITS,
    Ratio,
    approximately,
    digits_to_tell_apart,
    for_people,
    is_short_whole,
    is_shown_exactly,
    lower_bound,
    upper_bound,
)
from ..display.words import in_a_row, sentence
from ..formula.numerals import in_full
from .analysis import Analysis, Check, State
from .counting.checking import Verdict
from .gap import Gap, gap_in

CHECKED = "A separate program, countcert-verify, has checked the evidence."
UNCERTAIN = (
    "Not quite certain: the evidence rests on random choices. The chance that it is wrong is at most "
    "2^-80, or about 1e-24, for each attempt to make it."
)


class Summary(NamedTuple):
    answer: str
    gloss: str  # another way to picture the answer, if there is one
    figures: str  # the answer as a picture's caption
    is_rounded: bool
    warnings: list[str]
    certainty: str
    question: list[str]
    checks: list[Check]
    gap: Gap | None


def summarise(analysis: Analysis) -> Summary:
    lower, upper = analysis.lower, analysis.upper
    ends = list(map(Ratio.of, analysis.query.options.threshold.ends))
    digits = max(digits_to_tell_apart(bound, ends) for bound in (lower, upper))
    if analysis.verdict.is_exact:
        figures, amount = for_people(lower, digits), approximately(lower, digits)
    else:
        bounds = lower_bound(lower, digits), upper_bound(upper, digits)
        figures, amount = " to ".join(bounds), f"between {' and '.join(bounds)}"
    checks = [on_threshold(analysis), on_factor(analysis), *analysis.checks()]
    return Summary(
        answer=analysis.answer(amount),
        gloss=gloss(analysis),
        figures=figures,
        is_rounded=not (is_shown_exactly(lower, digits) and is_shown_exactly(analysis.verdict.upper, digits)),
        warnings=[sentence(note.worded()) for note in analysis.notes if note.is_warning],
        certainty=certainty(analysis.verdict, analysis.has_rounded_inputs, digits),
        question=question(analysis),
        checks=[check for check in checks if check],
        gap=gap_in(analysis),
    )


def gloss(analysis: Analysis) -> str:
    """Return a sentence that helps to picture the answer, such as "That is about 1 in 300", or else ""."""
    number = analysis.lower
    if analysis.upper.compare(analysis.verdict.upper) < 0:
        return "No upper bound below 1 was found."
    if not analysis.verdict.is_exact or analysis.verdict.is_zero:
        return ""
    if analysis.is_probability and number.rounded() < 0.5:
        odds = Ratio(number.denominator, number.numerator).rounded(3)
        return f"That is about 1 in {odds:,f}." if odds.adjusted() < LONGEST_WHOLE else ""
    if number.denominator == 1 and not is_short_whole(number):
        return f"That is a number of {number.numerator.adjusted() + 1:,} digits."
    return ""


def certainty(verdict: Verdict, has_rounded_inputs: bool, digits: int) -> str:
    """Return the sentences that say how far the answer can be relied on. It is shown to `digits` digits."""
    if not verdict.json["deterministic"]:
        text = UNCERTAIN
    elif not verdict.is_exact:
        text = "The bounds are certain, for the file as it is written."
    elif has_rounded_inputs:
        text = "Certain, for the file as it is written."
    else:
        text = "Exact and certain, for the file as it is written."
    if has_rounded_inputs:
        text += " The events' probabilities are worked out to 20 digits, and the rest is exact."
    if verdict.is_exact and not is_shown_exactly(verdict.lower, digits):
        text += f" The answer is shown to {digits} digits."
    text += f" {CHECKED}"
    if solvers := verdict.json["trusted_solvers"]:
        text += f" In part it has relied on the solver {in_a_row(solvers)}, which it cannot check."
    return text


def question(analysis: Analysis) -> list[str]:
    """Return the sentences that tell a report's reader what was counted.

    The first is the question. The others state the assumptions, weights and projection that apply.
    """
    typed = analysis.query.options.question
    sentences = [analysis.question()]
    if analysis.verdict.is_weighted and not analysis.is_probability:
        sentences.append("Each counts by its weight.")
    if analysis.asked.is_narrowed:
        sentences.append(f"Only the cases count in which {analysis.conditions()}.")
        if analysis.verdict.is_weighted:
            sentences.append("So this is a joint probability, and not a conditional one.")
        if analysis.is_probability:
            sentences.append("It does not say how likely the outcome is once that is known.")
    if typed.show is not None:
        sentences.append(f"Cases count as one if they agree on these: {','.join(typed.show)}.")
    if analysis.asked.chances:
        what_ifs = [
            f"“{name}” has the probability {for_people(chance, PROGRAM_DIGITS)}"
            for name, chance in analysis.asked.chances.items()
        ]
        sentences.append(f"Whatever the file says, {in_a_row(what_ifs, most=None)}.")
    if typed.ignore_weights:
        sentences.append("Any probabilities or weights in the file are ignored.")
    if typed.default_weight is not None:
        sentences.append(f"The default weight is {in_full(typed.default_weight)}.")
    return sentences


def on_threshold(analysis: Analysis) -> Check | None:
    """Put the verifier's decision on the threshold into words. Return None if there is no threshold."""
    threshold = analysis.query.demands.threshold
    if not threshold:
        return None
    required = f"The {analysis.verified_figure} must be {threshold}"
    match analysis.verdict.json.get("gate"):
        case None:
            return Check("Threshold", State.MET, f"{required}, and it is.")
        case "violated":
            return Check("Threshold", State.NOT_MET, f"{required}, and it is not.")
        case _:
            return Check("Threshold", State.OPEN, f"{required}, and the bounds are too wide to tell.")


def on_factor(analysis: Analysis) -> Check | None:
    """Return an unmet check if the verifier has found the bounds wider than --factor allows, or else None."""
    if analysis.verdict.json.get("error") != "factor":
        return None
    text = f"The bounds are wider than the factor of {analysis.query.demands.factor} that was asked for."
    return Check("Accuracy", State.NOT_MET, text)
