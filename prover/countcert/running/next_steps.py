"""What to try after a run that has timed out, or has given up."""

from ..algorithms.goal import USUAL_FACTOR
from ..portfolio.options import Options
from ..portfolio.updates import ONLY_EXACT
from .messages import Outcome


def next_steps(options: Options, outcome: Outcome) -> str:
    steps = ["a longer --timeout"]
    needs_graph = options.for_samples or options.question.each is not None or outcome.note == ONLY_EXACT
    if not needs_graph:
        if options.factor_for("w" in outcome.details.get("type", "")) < USUAL_FACTOR:
            steps.append("a larger --factor")
        if options.paper:
            steps.append(without_paper(options))
        elif options.algorithm != "auto" or options.deterministic or options.format_version < 3:
            steps.append(f"doing without {restriction(options)}")
        if not options.threshold.ends:
            steps.append("a threshold such as --at-most (it needs only one bound)")
    return f"try {', '.join(steps)}, or --assume to take a part of the models"


def with_advice(reason: str, options: Options) -> str:
    """Why a search gave up. The paper's own parameters reach least far, so there is a next step from them."""
    return f"{reason}; try {without_paper(options)}" if options.paper else reason


def without_paper(options: Options) -> str:
    """The algorithm is named, since merely to drop the flag might bring one that is not the paper's."""
    return f"--algorithm {options.algorithm} without --paper"


def restriction(options: Options) -> str:
    if options.algorithm != "auto":
        return "--algorithm"
    return "--deterministic" if options.deterministic else "--format-version"
