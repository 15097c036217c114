"""What the flags that several subcommands share mean to the layers below."""

from types import SimpleNamespace

from ..algorithms.options import Options, make_options
from ..formula.question import Question, make_question


def question_of(given: SimpleNamespace) -> Question:
    """From the flags of `subcommands.QUESTION`, and from `--each` where the subcommand has it."""
    show, each = (",".join(lists) if lists else None for lists in (given.show, vars(given).get("each")))
    return make_question(
        given.ignore_weights, given.default_weight, given.assume, given.assume_not, show, given.weight, each
    )


def options_of(given: SimpleNamespace, jobs: int = 1) -> Options:
    """From the flags of `SEARCH`, `GOAL` and `QUESTION` in `subcommands`."""
    return make_options(
        given.algorithm,
        given.factor,
        given.paper,
        given.deterministic,
        given.timeout,
        question_of(given),
        jobs,
        given.format_version,
        given.at_least,
        given.at_most,
    )
