"""Draw random models from an exact graph, which is found in the same way as for `prove`."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice

from ..certificate.model import Certificate
from ..engines.answers.compiled import Compiled
from ..engines.answers.samples import Sample, samples
from ..errors import InputError
from ..formula.dimacs import parse
from ..formula.models import Input
from ..formula.numerals import is_whole
from ..formula.question import Question
from ..portfolio.options import Options, make_options
from .messages import Outcome


def sampling_options(question: Question, timeout: float | None, count: int, seed: int) -> Options:
    """Check the arguments for drawing random models, and return options for compiling a decision graph.

    The run has one job, so that it finds the same graph every time.
    """
    if not is_whole(count) or count < 0:
        raise InputError(f"--count must be a whole number from 0 up, not {count!r}")
    if not is_whole(seed):
        raise InputError(f"--seed must be a whole number, not {seed!r}")
    options = make_options(algorithm="exact", factor=1, timeout=timeout)
    return options._replace(question=question, for_samples=True)


def no_graph(outcome: Outcome) -> str:
    """Return the error message for a run that found no decision graph to draw random models from."""
    return f"no exact graph was found, and so there is no sample: {outcome.message}"


def no_model(outcome: Outcome) -> str | None:
    """Return a message if the run's count is 0, so that no sample can be drawn. Otherwise return None."""
    if outcome.certificate and outcome.certificate.claim.upper != "0":
        return None
    cause = "every model weighs 0" if outcome.satisfiable else "the formula has no model"
    return f"{cause}, and so there is no sample"


class Sampler:
    """Draws samples from a certificate's graph.

    A sample has the variables that `--each all` would list. For a fault tree, these are its basic events.
    """

    def __init__(self, given: Input, question: Question) -> None:
        self.given = given
        self.problem = parse(given.dimacs, given.asking(question.about_all()))
        self.listed = self.problem.source.asked or {}

    def draw(self, certificate: Certificate, count: int, seed: int) -> Iterator[Sample]:
        drawn = islice(samples(Compiled(self.problem, certificate), int(seed)), int(count))
        if len(self.listed) == len(self.problem.source.counted):
            return drawn
        return (tuple(literal for literal in model if abs(literal) in self.listed) for model in drawn)

    def column_names(self) -> list[str]:
        """Return a distinct name for each variable of a sample. A variable without a name gets its number."""
        names = {variable: name or str(variable) for variable, name in self.listed.items()}
        if translation := self.given.translation:  # a line of DIMACS cannot hold every name as it is
            names |= {v: name for name, v in translation.variables.items() if v in names}
        while True:
            uses = Counter(names.values())
            if len(uses) == len(names):
                return list(names.values())
            names = {v: name if uses[name] == 1 else f"{name} #{v}" for v, name in names.items()}
