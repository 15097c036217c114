"""What a search is asked to do, checked once."""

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


def make_options(
    algorithm: str,
    factor: Factor,
    paper: bool,
    deterministic: bool,
    timeout: float | None,
    ignore_weights: bool,
) -> Options:
    if algorithm not in get_args(Algorithm):
        raise InputError(f"the algorithm must be one of {', '.join(get_args(Algorithm))}, not {algorithm!r}")
    if paper and algorithm not in ("auto", *PAPER_ALGORITHMS):
        raise InputError(f"the paper has {', '.join(PAPER_ALGORITHMS)}, and not {algorithm}")
    if deterministic and algorithm == "sampled":
        raise InputError("a sampled certificate is not deterministic: drop one of the two options")
    if timeout is not None and not timeout > 0:
        raise InputError(f"the timeout must be a number of seconds above 0, not {timeout}")
    chosen = "af" if paper and algorithm == "auto" else algorithm
    limit = timeout if timeout is not None and isfinite(timeout) else None
    return Options(chosen, read_factor(factor), paper, deterministic, limit, ignore_weights)


def read_factor(factor: Factor) -> Fraction:
    """The factor as it is written: 1.8 is 9/5, not the float nearest to it."""
    try:
        if 1 <= float(factor) < float("inf") and (exact := Fraction(str(factor))) >= 1:
            return exact
    except (ValueError, TypeError, OverflowError):
        pass
    raise InputError(f"the factor must be a number from 1 up, not {factor!r}")
