"""The sentences with which a report opens, on the page and in the terminal."""

from enum import StrEnum
from typing import NamedTuple

from countcert_translator.description import FaultTree
from countcert_translator.readers.open_psa.numbers import FINAL_DIGITS

from ..formula.numerals import in_full
from .evidence import Shortfall
from .fault_tree import TreeFindings
from .features import FeatureFindings
from .numbers import (
    ANSWER_DIGITS,
    LONGEST_WHOLE,
    Ratio,
    for_people,
    is_short_whole,
    is_shown_exactly,
    lower_bound,
    upper_bound,
)
from .results import CountFindings, Results
from .subject import names_by_variable
from .text import in_a_row, is_or_are

EVERY = 10**9  # a question is never cut short
CHECKED = "A separate program, countcert-verify, has checked the evidence."


class State(StrEnum):
    MET = "Met"
    NOT_MET = "Not met"
    OPEN = "Not settled"
    PASSED = "Passed"
    FAILED = "Failed"


class Check(NamedTuple):
    """Something that the user has required."""

    title: str
    state: State
    text: str


class Gap(NamedTuple):
    """What a report lacks."""

    missing: str
    cause: str
    to_try: list[str]


class Summary(NamedTuple):
    answer: str
    gloss: str  # another way to picture it, if there is one
    figures: str  # the answer, for a picture
    is_rounded: bool
    certainty: str
    question: list[str]
    checks: list[Check]
    gap: Gap | None


def summarise(results: Results) -> Summary:
    checks = [on_threshold(results), on_factor(results), on_dead(results)]
    return Summary(
        answer=answer(results),
        gloss=gloss(results),
        figures=" to ".join(figures(results)),
        is_rounded=not (is_shown_exactly(results.verdict.lower) and is_shown_exactly(results.verdict.upper)),
        certainty=certainty(results),
        question=question(results),
        checks=[check for check in checks if check],
        gap=gap(results),
    )


def figures(results: Results) -> list[str]:
    """The exact count, or its two bounds."""
    if results.verdict.is_exact:
        return [for_people(results.verdict.lower)]
    return [lower_bound(results.verdict.lower), upper_bound(results.upper)]


def amount(results: Results) -> str:
    shown = " and ".join(figures(results))
    if not results.verdict.is_exact:
        return f"between {shown}"
    return shown if is_shown_exactly(results.verdict.lower) else f"about {shown}"


def answer(results: Results) -> str:
    verdict, findings = results.verdict, results.findings
    asked = results.request.options.question
    is_changed = results.is_narrowed or bool(asked.weight) or asked.show is not None or asked.ignore_weights
    opening = "For the question below, the" if is_changed else "The"
    if isinstance(findings, TreeFindings):
        event = f"the top event “{findings.tree.top}”"
        if results.is_narrowed:
            both = f"that {event} occurs, and that {conditions(results)}"
            return f"The joint probability {both}, is {amount(results)}."
        return f"{opening} probability of {event} is {amount(results)}."
    if verdict.is_weighted:
        noun = "joint weighted count" if results.is_narrowed else "weighted count"
        return f"{opening} {noun} is {amount(results)}."
    if isinstance(findings, CountFindings):
        if results.subject.translation:
            return f"{opening} number of combinations of events is {amount(results)}."
        return f"{opening} number of solutions is {amount(results)}."
    if verdict.is_zero:
        return f"{opening} model allows no configuration at all."
    noun = "configuration" if amount(results) == "1" else "configurations"
    if asked.show is not None:
        noun = f"partial {noun}"
    return f"{opening} model allows {amount(results)} {noun}."


def gloss(results: Results) -> str:
    number = results.verdict.lower
    if results.upper != results.verdict.upper:
        return "No upper bound below 1 was found."
    if not results.verdict.is_exact or results.verdict.is_zero:
        return ""
    if isinstance(results.findings, TreeFindings) and number.rounded() < 0.5:
        odds = Ratio(number.below, number.above).rounded(3)
        return f"That is about 1 in {odds:,f}." if odds.adjusted() < LONGEST_WHOLE else ""
    if number.below == 1 and not is_short_whole(number):
        return f"That is a number of {number.above.adjusted() + 1:,} digits."
    return ""


def certainty(results: Results) -> str:
    verdict, findings = results.verdict, results.findings
    has_rounded_inputs = isinstance(findings, TreeFindings) and findings.has_rounded_inputs
    if not verdict.json["deterministic"]:
        text = (
            "Not quite certain: the evidence rests on random choices. The chance that it is wrong is at most "
            "2^-80, or about 1e-24, for each attempt to make it."
        )
    elif not verdict.is_exact:
        text = "The bounds are certain, for the file as it is written."
    elif has_rounded_inputs:
        text = "Certain, for the file as it is written."
    else:
        text = "Exact and certain, for the file as it is written."
    if has_rounded_inputs:
        text += f" The events' probabilities are worked out to {FINAL_DIGITS} digits, and the rest is exact."
    if verdict.is_exact and not is_shown_exactly(verdict.lower):
        text += f" The answer is shown to {ANSWER_DIGITS} digits."
    text += f" {CHECKED}"
    if solvers := verdict.json["trusted_solvers"]:
        text += f" In part it has relied on the solver {in_a_row(solvers)}, which it cannot check."
    return text


def conditions(results: Results) -> str:
    """What is assumed, to follow "where"."""
    translation, typed = results.subject.translation, results.request.options.question
    if translation and results.asked:
        names = names_by_variable(translation)
        named = {
            literal: names.get(abs(literal), f"variable {abs(literal)}") for literal in results.asked.assumed
        }
        true = [name for literal, name in named.items() if literal > 0]
        false = [name for literal, name in named.items() if literal < 0]
    else:
        true, false = list(typed.assume), list(typed.assume_not)
    if isinstance(results.findings, FeatureFindings):
        yes, no = "is selected", "is not selected"
    elif translation:
        yes, no = "occurs", "does not occur"
    else:
        yes, no = "is true", "is false"
    return in_a_row([f"“{name}” {yes}" for name in true] + [f"“{name}” {no}" for name in false], EVERY)


def what_ifs(results: Results) -> str:
    translation = results.subject.translation
    pairs = list(results.request.options.question.weight)
    if translation and results.asked:
        names = names_by_variable(translation)
        pairs = [(names.get(v, f"variable {v}"), chance) for v, chance in results.asked.chances.items()]
    return in_a_row(
        [f"“{name}” has the probability {for_people(Ratio.of(p), 12)}" for name, p in pairs], EVERY
    )


def question(results: Results) -> list[str]:
    """What was counted, and then a sentence for each way in which the user has changed that."""
    asked = results.request.options.question
    sentences = [plain_question(results)]
    if results.is_narrowed:
        sentences.append(f"Only the cases count in which {conditions(results)}.")
        if results.verdict.is_weighted:
            sentences.append("So this is a joint probability, and not a conditional one.")
        if results.is_probability:
            sentences.append("It does not say how likely the top event is once that is known.")
    if asked.show is not None:
        shown = ",".join(asked.show)
        sentences.append(f"Cases count as one if they agree on these: {shown}.")
    if asked.weight:
        sentences.append(f"Whatever the file says, {what_ifs(results)}.")
    if asked.ignore_weights:
        sentences.append("Any probabilities or weights in the file are ignored.")
    if asked.default_weight is not None:
        sentences.append(f"The default weight is {in_full(asked.default_weight)}.")
    return sentences


def plain_question(results: Results) -> str:
    translation, verdict = results.subject.translation, results.verdict
    if isinstance(results.findings, TreeFindings):
        hours = results.findings.tree.mission_time
        if hours is None:
            return "How likely is the top event? No mission time enters into it."
        return f"How likely is the top event, at a mission time of {for_people(Ratio.of(hours), 12)} hours?"
    if translation and isinstance(translation.description, FaultTree):
        top = translation.description.top
        text = f"In which combinations of events can “{top}” occur? This is not the top event's probability."
    elif translation:
        text = (
            "How many selections of features obey the tree and all its constraints? Abstract ones count too."
        )
    elif verdict.json["type"].startswith("p"):
        text = "In how many ways can the counted variables be set, so that the formula can be satisfied?"
    else:
        text = "In how many ways can the variables be set to true or false, so that the formula is satisfied?"
    return f"{text} Each counts by its weight." if verdict.is_weighted else text


def on_threshold(results: Results) -> Check | None:
    threshold = results.request.demands.threshold
    if not threshold:
        return None
    noun = "probability" if results.is_probability else "count"
    if results.is_probability and results.is_narrowed:
        noun = "joint probability"
    required = f"The {noun} must be {threshold}"
    match results.verdict.json.get("gate"):
        case None:
            return Check("Threshold", State.MET, f"{required}, and it is.")
        case "violated":
            return Check("Threshold", State.NOT_MET, f"{required}, and it is not.")
        case _:
            return Check("Threshold", State.OPEN, f"{required}, and the bounds are too wide to tell.")


def on_factor(results: Results) -> Check | None:
    if results.verdict.json.get("error") != "factor":
        return None
    text = f"The bounds are wider than the factor of {results.request.demands.factor} that was asked for."
    return Check("Accuracy", State.NOT_MET, text)


def on_dead(results: Results) -> Check | None:
    check, title = results.dead_check, "Dead-feature check"
    if check is None:
        return None
    if check.newly_dead is None:
        return Check(title, State.OPEN, "It is not known which features are dead.")
    if check.newly_dead:
        names = in_a_row([f"“{name}”" for name in check.newly_dead])
        state = "dead" if check.allowance is None else "newly dead"
        return Check(title, State.FAILED, f"{names} {is_or_are(len(check.newly_dead))} {state}.")
    if known := len(check.known_dead):
        return Check(title, State.PASSED, f"No new dead features ({known:,} {is_or_are(known)} known).")
    return Check(title, State.PASSED, "No feature is dead.")


def gap(results: Results) -> Gap | None:
    if results.has_table:
        return None
    missing = [] if results.verdict.is_exact else ["the exact answer"]
    match results.findings:
        case TreeFindings():
            missing.append("the importance of each basic event")
        case FeatureFindings(knows_dead=True):
            missing += ["each feature's share", "the false-optional features that are not core"]
        case FeatureFindings():
            missing += ["each feature's share", "the dead, core and false-optional features"]
        case CountFindings():
            missing.append("each variable's share")
    cause = cause_of_gap(results)
    if results.verdict.refusal:
        cause += f" The verifier says: {results.verdict.refusal}."
    return Gap(f"This report lacks {in_a_row(missing)}.", cause, things_to_try(results))


def cause_of_gap(results: Results) -> str:
    limit = f"the time limit of {results.request.options.timeout or 0:g} s"
    match results.evidence.shortfall:
        case Shortfall.GIVEN:
            return "The certificate that was given does not hold the evidence for that."
        case Shortfall.NOT_SOUGHT:
            return "That takes a harder search than was asked for."
        case Shortfall.TIME:
            return f"The search did not end within {limit}."
        case Shortfall.SLOW_CHECK:
            return f"Better evidence was found, but its check did not end within {limit}."
        case Shortfall.OUT_OF_REACH:
            reason = results.evidence.reason
            return f"The search gave up: {reason}." if reason else "That is out of reach."


def things_to_try(results: Results) -> list[str]:
    request, shortfall = results.request, results.evidence.shortfall
    if shortfall is Shortfall.GIVEN:
        return ["Run the report again without --certificate, or with the name of a new file."]
    steps = []
    if shortfall in (Shortfall.TIME, Shortfall.SLOW_CHECK):
        steps.append("Give it longer, with --timeout.")
    if request.options.algorithm not in ("auto", "exact"):
        steps.append("Leave out --algorithm and --paper.")
    if shortfall is Shortfall.NOT_SOUGHT:
        steps.append("Ask for the exact answer, with --factor 1 and a --timeout.")
    elif isinstance(results.findings, TreeFindings):
        steps.append("Report on a part of the tree, with --top GATE.")
    else:
        steps.append("Report on a part of the cases, with --assume or --assume-not.")
    if request.certificate is not None and shortfall is not Shortfall.SLOW_CHECK:
        steps.append("Give the new run a new --certificate, since one that exists is only checked.")
    return steps
