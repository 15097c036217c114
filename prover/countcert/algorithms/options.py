"""What a search is asked to do, checked once."""

import os
from fractions import Fraction
from math import isfinite
from typing import Literal, NamedTuple, get_args

from ..certificate.model import VERSIONS
from ..certificate.note import Note, as_flags, as_note, flag_words, worth_recording
from ..certificate.witnesses import UNCERTAIN
from ..errors import InputError
from ..formula.numerals import Number, is_whole
from ..formula.question import AS_IT_STANDS, Question
from .goal import USUAL_FACTOR, Gate, make_gate, read_factor

Algorithm = Literal["auto", "af", "equal-cells", "stock", "exact", "sampled", "bounds", "points"]
PAPER_ALGORITHMS = ("af", "equal-cells", "stock")
PAPERS_NAMES = {"afcounter": "af", "equalcellscounter": "equal-cells", "stock": "stock"}


class Options(NamedTuple):
    algorithm: str = "auto"
    factor: Fraction | float = USUAL_FACTOR  # infinite where only the gate matters
    paper: bool = False
    deterministic: bool = False
    timeout: float | None = None
    question: Question = AS_IT_STANDS
    jobs: int = 1
    format_version: int = 3  # the highest that may be written
    gate: Gate = Gate()
    weighs_exactly: bool = True  # there is neither a factor nor a gate, so a weighted count is to be exact
    for_samples: bool = False  # the graph is to be drawn from

    @property
    def note(self) -> Note | None:
        """What the certificate is to record of the question."""
        return worth_recording(self.question) if self.format_version > 2 else None

    @property
    def verifier_flags(self) -> list[str]:
        each = self.question.each
        return as_flags(as_note(self.question)) + (
            [] if each is None else flag_words("--each", ",".join(each))
        )

    def factor_for(self, weighted: bool) -> Fraction | float:
        asks_for_bounds = self.algorithm in ("bounds", "points")
        return Fraction(1) if weighted and self.weighs_exactly and not asks_for_bounds else self.factor


def make_options(
    algorithm: str,
    factor: Number | None,
    paper: bool,
    deterministic: bool,
    timeout: float | None,
    question: Question = AS_IT_STANDS,
    jobs: int = 1,
    format_version: int | None = None,
    at_least: Number | None = None,
    at_most: Number | None = None,
) -> Options:
    algorithm = PAPERS_NAMES.get(str(algorithm).lower(), algorithm)
    if algorithm not in get_args(Algorithm):
        raise InputError(f"the algorithm must be one of {', '.join(get_args(Algorithm))}, not {algorithm!r}")
    if paper and algorithm not in ("auto", *PAPER_ALGORITHMS):
        raise InputError(f"the paper has {', '.join(PAPER_ALGORITHMS)}, and not {algorithm}")
    if deterministic and algorithm in UNCERTAIN:
        raise InputError(f"a {algorithm} certificate is not deterministic: drop one of the two options")
    if timeout is not None and not timeout > 0:
        raise InputError(f"the timeout must be a number of seconds above 0, not {timeout}")
    if not is_whole(jobs) or not 1 <= jobs <= 256:
        raise InputError(f"the number of jobs must be a whole number from 1 to 256, not {jobs!r}")
    cores = int(jobs) if hasattr(os, "fork") else 1
    chosen = "af" if paper and algorithm == "auto" else algorithm
    if question.each is not None:
        if chosen not in ("auto", "exact"):
            raise InputError(f"--each needs an exact graph, which {chosen} does not give: use auto or exact")
        chosen = "exact"
    limit = timeout if timeout is not None and isfinite(timeout) else None
    gate, version = make_gate(at_least, at_most), read_version(format_version)
    if algorithm in ("bounds", "points") and version < 3:
        raise InputError(f"{algorithm} needs format 3: leave out --format-version")
    return Options(
        chosen,
        read_factor(factor, gate),
        paper,
        deterministic,
        limit,
        question,
        cores,
        version,
        gate,
        factor is None and not gate.ends,
    )


def read_version(version: int | None) -> int:
    if version not in (None, *VERSIONS):
        raise InputError(f"the format version must be 1, 2 or 3, not {version!r}")
    return int(version or VERSIONS[-1])
