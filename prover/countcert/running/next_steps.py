"""What to try after a run that has timed out, or has given up."""

from ..algorithms.goal import USUAL_FACTOR
from ..portfolio.options import Options
from ..portfolio.updates import ONLY_EXACT
from .messages import Outcome


def next_steps(options: Options, outcome: Outcome) -> str:
    """Return advice on what to try after a time-out, for a run with these options."""
    steps = ["a longer --timeout"]
    needs_graph = options.for_samples or options.question.each is not None or outcome.note == ONLY_EXACT
    if not needs_graph:
        if options.factor_for("w" in outcome.details.get("type", "")) < USUAL_FACTOR:
            steps.append("a larger --factor")
        if options.paper:
            steps.append("--show to count over fewer variables")
        elif options.algorithm != "auto" or options.deterministic or options.format_version < 3:
            steps.append(f"doing without {restriction(options)}")
        if not options.threshold.ends:
            steps.append("a threshold such as --at-most (it needs only one bound)")
    return f"try {', '.join(steps)}, or --assume to count only a part of the models"


def advice_on_paper(options: Options) -> str:
    """Return what to try after one of the paper's searches has given up. Other runs get no advice."""
    if not options.paper:
        return ""
    flags = "--cell-min or --cell-max" if options.algorithm == "equal-cells" else "--copies"
    return (
        f"give countcert prove another value for {flags}, or count a part with --show or --assume; "
        "countcert tradeoff chooses smaller parameters by itself"
    )


def restriction(options: Options) -> str:
    """Return the user's flag that limits which counting methods may run, given that one of them does."""
    if options.algorithm != "auto":
        return "--algorithm"
    return "--deterministic" if options.deterministic else "--format-version"
