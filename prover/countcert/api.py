"""Prove a count from Python."""

import os
import warnings
from collections.abc import Iterable

from .algorithms.options import Algorithm, Factor, make_options
from .certificate.model import Certificate
from .errors import CountcertError, InputError
from .formula.clause_lists import from_clauses
from .formula.file_io import read_bytes
from .running.messages import Outcome, Request
from .running.supervisor import supervise
from .running.worker_main import carry_out


class FactorNotReached(CountcertError):
    """No certificate within the factor was found. `best` holds the tightest one that was, if any."""

    def __init__(self, reason: str, best: Certificate | None = None) -> None:
        super().__init__(reason)
        self.best = best


def prove(
    formula: str | os.PathLike[str] | bytes,
    *,
    algorithm: Algorithm = "auto",
    factor: Factor = 16,
    paper: bool = False,
    deterministic: bool = False,
    timeout: float | None = None,
    ignore_weights: bool = False,
    jobs: int = 1,
    format_version: int | None = None,
) -> Certificate:
    """Certify the count of a DIMACS file, given as its path or its bytes.

    Raises InputError for a formula or an option that cannot be used, and FactorNotReached, with the
    best certificate so far, at the timeout or where the factor is out of reach.
    """
    options = make_options(
        algorithm, factor, paper, deterministic, timeout, ignore_weights, jobs, format_version
    )
    return run(Request(formula if isinstance(formula, bytes) else read_bytes(os.fspath(formula)), options))


def prove_clauses(
    clauses: Iterable[Iterable[int]],
    *,
    variables: int | None = None,
    projection: Iterable[int] | None = None,
    algorithm: Algorithm = "auto",
    factor: Factor = 16,
    paper: bool = False,
    deterministic: bool = False,
    timeout: float | None = None,
    jobs: int = 1,
    format_version: int | None = None,
) -> Certificate:
    """Like `prove`, for the file that has these clauses in this order.

    `variables` is the header's number, by default the largest that is named. `projection` is the
    variables to count, by default all.
    """
    options = make_options(algorithm, factor, paper, deterministic, timeout, False, jobs, format_version)
    return run(Request(from_clauses(clauses, variables, projection), options))


def run(request: Request) -> Certificate:
    if request.options.timeout is None and request.options.jobs == 1:  # forking is for a process of our own
        outcome = Outcome()
        carry_out(request, outcome.add)
    else:
        outcome = supervise(request)
    for warning in outcome.warnings:
        warnings.warn(warning, stacklevel=3)
    if outcome.status == "error":
        raise InputError(outcome.message)
    best = Certificate.model_validate(outcome.document) if outcome.document else None
    if best is None or outcome.status != "certified":
        raise FactorNotReached(outcome.message, best)
    return best
