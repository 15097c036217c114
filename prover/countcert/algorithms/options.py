"""What a search is asked to do, checked once."""

import os
from fractions import Fraction
from math import isfinite
from typing import Literal, NamedTuple, get_args

from ..errors import InputError

Algorithm = Literal["auto", "af", "equal-cells", "stock", "exact", "sampled"]
Factor = Fraction | float | str
PAPER_ALGORITHMS = ("af", "equal-cells", "stock")


class Options(NamedTuple):
    algorithm: str = "auto"
    factor: Fraction = Fraction(16)
    paper: bool = False
    deterministic: bool = False
    timeout: float | None = None
    ignore_weights: bool = False
    jobs: int = 1
    format_version: int = 2  # the highest that may be written


def make_options(
    algorithm: str,
    factor: Factor,
    paper: bool,
    deterministic: bool,
    timeout: float | None,
    ignore_weights: bool,
    jobs: int = 1,
    format_version: int | None = None,
) -> Options:
    if algorithm not in get_args(Algorithm):
        raise InputError(f"the algorithm must be one of {', '.join(get_args(Algorithm))}, not {algorithm!r}")
    if paper and algorithm not in ("auto", *PAPER_ALGORITHMS):
        raise InputError(f"the paper has {', '.join(PAPER_ALGORITHMS)}, and not {algorithm}")
    if deterministic and algorithm == "sampled":
        raise InputError("a sampled certificate is not deterministic: drop one of the two options")
    if timeout is not None and not timeout > 0:
        raise InputError(f"the timeout must be a number of seconds above 0, not {timeout}")
    if type(jobs) is not int or not 1 <= jobs <= 256:
        raise InputError(f"the number of jobs must be a whole number from 1 to 256, not {jobs!r}")
    cores = jobs if hasattr(os, "fork") else 1
    chosen = "af" if paper and algorithm == "auto" else algorithm
    limit = timeout if timeout is not None and isfinite(timeout) else None
    return Options(
        chosen,
        read_factor(factor),
        paper,
        deterministic,
        limit,
        ignore_weights,
        cores,
        read_version(format_version),
    )


def read_version(version: int | None) -> int:
    if version not in (None, 1, 2):
        raise InputError(f"the format version must be 1 or 2, not {version!r}")
    return version or 2


def read_factor(factor: Factor) -> Fraction:
    """The factor as it is written: 1.8 is 9/5, not the float nearest to it."""
    try:
        if 1 <= float(factor) < float("inf") and (exact := Fraction(str(factor))) >= 1:
            return exact
    except (ValueError, TypeError, OverflowError):
        pass
    raise InputError(f"the factor must be a number from 1 up, not {factor!r}")
