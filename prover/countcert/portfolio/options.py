"""The options of a run, which are checked once, when they are made."""

import os
from fractions import Fraction
from math import inf, isfinite
from typing import Literal, NamedTuple, Unpack, get_args

from ..algorithms.experiment import Experiment, make_experiment
from ..algorithms.goal import USUAL_FACTOR, Threshold
from ..certificate.model import VERSIONS
from ..certificate.note import Note, as_flags, as_note, worth_recording
from ..certificate.witnesses import UNCERTAIN
from ..errors import InputError
from ..formula.models import flag_words
from ..formula.numerals import Number, as_written, is_whole
from ..formula.question import AS_IT_STANDS, Names, Question, QuestionKeywords, make_question

Algorithm = Literal["auto", "af", "equal-cells", "stock", "exact", "sampled", "bounds", "points"]
PapersName = Literal["AFCounter", "EqualCellsCounter", "Stock"]
PAPER_ALGORITHMS = {"afcounter": "af", "equalcellscounter": "equal-cells", "stock": "stock"}


class Options(NamedTuple):
    algorithm: str = "auto"
    factor: Fraction | float = USUAL_FACTOR  # infinite where only the threshold matters
    paper: bool = False
    deterministic: bool = False
    timeout: float | None = None
    question: Question = AS_IT_STANDS
    jobs: int = 1
    format_version: int = 3  # the highest format that may be written
    threshold: Threshold = Threshold()
    weighs_exactly: bool = True  # with neither a factor nor a threshold, a weighted count must be exact
    for_samples: bool = False  # samples will be drawn from the graph
    experiment: Experiment = Experiment()  # changes to the paper's parameters, which need `paper`

    @property
    def note(self) -> Note | None:
        """Return the note in which the certificate records the question, or None if it has none."""
        return worth_recording(self.question) if self.format_version > 2 else None

    @property
    def verifier_flags(self) -> list[str]:
        """Return the flags that put the same question to the verifier."""
        each = self.question.each
        return as_flags(as_note(self.question)) + (
            [] if each is None else flag_words("--each", ",".join(each))
        )

    def factor_for(self, weighted: bool) -> Fraction | float:
        """Return the approximation factor to aim for.

        For a weighted count it is 1, unless the user gave a factor or a threshold, or chose an algorithm that
        only gives bounds.
        """
        asks_for_bounds = self.algorithm in ("bounds", "points")
        return Fraction(1) if weighted and self.weighs_exactly and not asks_for_bounds else self.factor


def make_options(
    *,
    algorithm: str = "auto",
    factor: Number | None = None,
    at_least: Number | None = None,
    at_most: Number | None = None,
    paper: bool = False,
    copies: int | None = None,
    cell_min: int | None = None,
    cell_max: int | None = None,
    seed: int | None = None,
    deterministic: bool = False,
    timeout: float | None = None,
    jobs: int = 1,
    format_version: int | None = None,
    each: Names | None = None,
    **asked: Unpack[QuestionKeywords],
) -> Options:
    """Check the flags or keywords of a run and return them as Options, or raise InputError."""
    question = make_question(each=each, **asked)
    algorithm = PAPER_ALGORITHMS.get(str(algorithm).lower(), algorithm)
    if algorithm not in get_args(Algorithm):
        raise InputError(f"the algorithm must be one of {', '.join(get_args(Algorithm))}, not {algorithm!r}")
    if paper and algorithm not in ("auto", *PAPER_ALGORITHMS.values()):
        raise InputError(f"the paper has {', '.join(PAPER_ALGORITHMS.values())}, and not {algorithm}")
    if deterministic and algorithm in UNCERTAIN:
        raise InputError(f"a {algorithm} certificate is not deterministic: drop one of the two options")
    if timeout is not None and not timeout > 0:
        raise InputError(f"the timeout must be a number of seconds above 0, not {timeout}")
    if not is_whole(jobs) or not 1 <= jobs <= 256:
        raise InputError(f"the number of jobs must be a whole number from 1 to 256, not {jobs!r}")
    cores = int(jobs) if hasattr(os, "fork") else 1
    chosen = "af" if paper and algorithm == "auto" else algorithm
    experiment = make_experiment(copies, cell_min, cell_max, seed)
    if not paper and (experiment.copies or experiment.cells or seed is not None):
        raise InputError("--copies, --cell-min, --cell-max and --seed vary the paper's search: add --paper")
    if experiment.copies and chosen == "equal-cells":
        raise InputError("EqualCellsCounter makes no copies: --copies is for Stock and AFCounter")
    if experiment.cells and chosen != "equal-cells":
        raise InputError("--cell-min and --cell-max are for EqualCellsCounter: add --algorithm equal-cells")
    if question.each is not None:
        if chosen not in ("auto", "exact"):
            raise InputError(f"--each needs an exact graph, which {chosen} does not give: use auto or exact")
        chosen = "exact"
    limit = timeout if timeout is not None and isfinite(timeout) else None
    threshold, version = make_threshold(at_least, at_most), read_version(format_version)
    if algorithm in ("bounds", "points") and version < 3:
        raise InputError(f"{algorithm} needs format 3: leave out --format-version")
    return Options(
        algorithm=chosen,
        factor=read_factor(factor, threshold),
        paper=paper,
        deterministic=deterministic,
        timeout=limit,
        question=question,
        jobs=cores,
        format_version=version,
        threshold=threshold,
        weighs_exactly=factor is None and not threshold.ends,
        experiment=experiment,
    )


def make_threshold(at_least: Number | None, at_most: Number | None) -> Threshold:
    """Return the threshold that --at-least and --at-most set. Raises InputError if it is invalid."""
    threshold = Threshold(
        None if at_least is None else as_written(at_least, "--at-least"),
        None if at_most is None else as_written(at_most, "--at-most"),
    )
    if len(threshold.ends) == 2 and threshold.ends[0] > threshold.ends[1]:
        raise InputError("--at-least is above --at-most, so no count could pass")
    return threshold


def read_factor(factor: Number | None, threshold: Threshold) -> Fraction | float:
    """Return the factor as an exact fraction, so that 1.8 is 9/5.

    If none is given, the factor is the usual 16, or infinite if there is a threshold.
    """
    if factor is None:
        return inf if threshold.ends else USUAL_FACTOR
    try:
        if 1 <= float(factor) < inf and (exact := Fraction(str(factor))) >= 1:
            return exact
    except (ValueError, TypeError, OverflowError):
        pass
    raise InputError(f"the factor must be a number from 1 up, not {factor!r}")


def read_version(version: int | None) -> int:
    """Check a format version and return it, or return the newest version if none is given."""
    if version not in (None, *VERSIONS):
        raise InputError(f"the format version must be 1, 2 or 3, not {version!r}")
    return int(version or VERSIONS[-1])
