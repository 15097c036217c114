"""Prove a count, write a report, compare two versions, or draw samples, from Python."""

import os
import re
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Literal, Unpack

from .certificate.model import Certificate
from .display.numbers import amount
from .errors import CountcertError, InputError, OutOfTime
from .formula.clause_lists import Clauses, as_dimacs
from .formula.file_io import read_bytes
from .formula.models import Input, Reading, as_input
from .formula.numerals import Number
from .formula.question import Names, QuestionKeywords, make_question
from .portfolio.options import Algorithm, PapersName, make_options
from .reporting.comparing.comparison import Side
from .reporting.comparing.making import CompareRequest, FailOn, Given, make_comparison
from .reporting.making import make_report
from .reporting.request import (
    Query,
    ReportRequest,
    Watcher,
    make_cut_set_query,
    make_demands,
    named_attachments,
)
from .running.messages import Outcome, Request, request_for
from .running.sampling import Sampler, no_graph, no_model, sampling_options
from .running.supervisor import supervise
from .running.worker_main import carry_out

FilePath = str | os.PathLike[str]
File = FilePath | bytes
# The first alternative is a quotation from the user's input, which must stay as it is.
FLAG = re.compile(r"(?<![^ ])(?:'.*?'(?!\w)|--([a-z]+(?:-[a-z]+)*)(?: (?=[0-9.]+(?![^ ])))?)")


class FactorNotReached(CountcertError):
    """No certificate reached the factor or settled the threshold. `best` holds the tightest one, if any."""

    def __init__(self, reason: str, best: Certificate | None = None) -> None:
        super().__init__(reason)
        self.best = best


class GateViolated(CountcertError):
    """The count is on the wrong side of the threshold, and `certificate` shows that."""

    def __init__(self, certificate: Certificate) -> None:
        super().__init__(certificate)
        self.certificate = certificate

    def __str__(self) -> str:
        count = amount(self.certificate.lower, self.certificate.upper)
        return f"the threshold is violated: the count is {count}"


class ReportKeywords(QuestionKeywords, total=False):
    """The keywords that `report` and `prove` share. Each means what the flag of the same name does."""

    algorithm: Algorithm | PapersName
    factor: Number | None
    at_least: Number | None
    at_most: Number | None
    paper: bool
    deterministic: bool
    timeout: float | None
    jobs: int


class ProveKeywords(ReportKeywords, total=False):
    each: Names | None
    format_version: int | None


def prove(
    formula: File,
    *,
    with_files: Iterable[str | os.PathLike[str]] = (),
    top: str | None = None,
    mission_time: Number | None = None,
    ignore_units: bool = False,
    initiating_event: str | None = None,
    **keywords: Unpack[ProveKeywords],
) -> Certificate:
    """Certify the count of a file, given as its path or its bytes: DIMACS, a fault tree or a feature model.

    Raises InputError for a formula or an option that cannot be used; GateViolated; and FactorNotReached,
    with the best certificate so far, at the timeout or where the goal is out of reach.
    """
    with naming_keywords():
        options = make_options(**keywords)
        reading = reading_of(with_files, top, mission_time, ignore_units, initiating_event)
        request = request_for(input_of(formula, reading, options.timeout), options)
    return certificate_of(run(request))


def prove_clauses(
    clauses: Clauses,
    *,
    variables: int | None = None,
    projection: Iterable[int] | None = None,
    weights: Mapping[int, Number] | None = None,
    **keywords: Unpack[ProveKeywords],
) -> Certificate:
    """Certify the count of a list of clauses, as `prove` does for a file.

    The certificate is for the file that `to_dimacs` makes of the first four arguments.
    """
    with naming_keywords():
        options = make_options(**keywords)
    request = Request(as_dimacs(clauses, variables, projection, weights), options)
    return certificate_of(run(request, has_lines=False))


@dataclass(frozen=True)
class Report:
    """A report that has been written."""

    answer: str  # the sentence with which the page opens
    exit_status: int  # the command's: 0 only if the threshold and every check are met
    page: str
    certificate: str
    json: dict[str, Any] = field(repr=False)  # what the command prints with --json


class Warner(Watcher):
    """Collects a report's warnings, so that they can be raised as Python warnings afterwards."""

    def __init__(self) -> None:
        self.warnings: list[str] = []

    def warn(self, text: str) -> None:
        self.warnings.append(text)


@contextmanager
def warning_afterwards() -> Iterator[Warner]:
    """Yield a collector of warnings, and issue them afterwards as Python warnings at the API's caller."""
    warner = Warner()
    try:
        yield warner
    finally:
        for warning in dict.fromkeys(warner.warnings):
            warnings.warn(with_keywords(warning), stacklevel=4)


def report(
    model: File,
    output: FilePath | None = None,
    *,
    csv: FilePath | None = None,
    certificate: FilePath | None = None,
    fail_on: Literal["dead"] | None = None,
    allow_dead: FilePath | None = None,
    max_order: int | None = None,
    cut_off: Number | None = None,
    min_order: int | None = None,
    cut_sets: FilePath | None = None,
    cut_sets_csv: FilePath | None = None,
    with_files: Iterable[FilePath] = (),
    top: str | None = None,
    mission_time: Number | None = None,
    ignore_units: bool = False,
    initiating_event: str | None = None,
    **keywords: Unpack[ReportKeywords],
) -> Report:
    """Prove and verify a file's count, and write an HTML report on it, as `countcert report` does.

    A threshold, a `min_order` or a `fail_on` that is not met gets its page too, and shows in `exit_status`.
    Raises InputError; and NoReport if the certificate is rejected, or nothing could be verified.
    """
    with warning_afterwards() as warner, naming_keywords():
        if fail_on not in (None, "dead"):
            raise InputError(f"--fail-on takes 'dead', and not {fail_on!r}")
        if unknown := keywords.keys() - ReportKeywords.__optional_keys__:
            raise TypeError(f"report() got an unexpected keyword argument {min(unknown)!r}")
        require_file(model)
        demands = make_demands(keywords.get("at_least"), keywords.get("at_most"), keywords.get("factor"))
        attachments = named_attachments(as_text(cut_sets), as_text(cut_sets_csv))
        asked_sets = make_cut_set_query(max_order, cut_off, min_order, bool(attachments))
        request = ReportRequest(
            model="-" if isinstance(model, bytes) else os.fspath(model),
            query=Query(
                make_options(**keywords), demands, fail_on_dead=fail_on == "dead", cut_sets=asked_sets
            ),
            data=model if isinstance(model, bytes) else None,
            reading=reading_of(with_files, top, mission_time, ignore_units, initiating_event),
            page=as_text(output),
            csv=as_text(csv),
            certificate=as_text(certificate),
            allow_dead=as_text(allow_dead),
            attachments=attachments,
        )
        written = make_report(request, warner)
    return Report(
        answer=written.summary.answer,
        exit_status=written.analysis.exit_status,
        page=written.places.page,
        certificate=written.certificate,
        json=written.as_json(),
    )


@dataclass(frozen=True)
class Comparison:
    """A comparison of two versions that has been written."""

    answer: str  # the sentence with which the page opens
    exit_status: int  # the command's: 0 unless `fail_on` has failed or is not settled
    page: str
    json: dict[str, Any] = field(repr=False)  # what the command prints with --json


def compare(
    old: File,
    new: File,
    output: FilePath | None = None,
    *,
    fail_on: Literal["lost", "worse"] | None = None,
    with_files: Iterable[FilePath] = (),
    old_with: Iterable[FilePath] | None = None,
    top: str | None = None,
    mission_time: Number | None = None,
    ignore_units: bool = False,
    initiating_event: str | None = None,
    max_order: int | None = None,
    cut_off: Number | None = None,
    timeout: float | None = None,
    jobs: int = 1,
) -> Comparison:
    """Compare two versions of a fault tree or feature model in an HTML page, as `countcert compare` does.

    A `fail_on` that fails gets its page too, and shows in `exit_status`.
    Raises InputError; and NoReport if a certificate is rejected, or nothing could be verified.
    """

    def given(model: File, side: Side, files: Iterable[FilePath]) -> Given:
        require_file(model)
        reading = reading_of(files, top, mission_time, ignore_units, initiating_event)
        if isinstance(model, bytes):
            return Given(f"<{side}>", model, reading)
        return Given(os.fspath(model), None, reading)

    with warning_afterwards() as warner, naming_keywords():
        if fail_on not in (None, *FailOn):
            raise InputError(f"--fail-on takes 'lost' or 'worse', and not {fail_on!r}")
        after = given(new, Side.NEW, with_files)
        before = given(old, Side.OLD, after.reading.with_files if old_with is None else old_with)
        cut_sets = make_cut_set_query(max_order, cut_off, min_order=None, wants_file=False)
        request = CompareRequest(
            versions={Side.OLD: before, Side.NEW: after},
            query=Query(make_options(timeout=timeout, jobs=jobs), cut_sets=cut_sets),
            fail_on=FailOn(fail_on) if fail_on else None,
            page=as_text(output),
        )
        written = make_comparison(request, warner)
    return Comparison(
        written.comparison.answer(), written.comparison.exit_status, written.page, written.as_json()
    )


def sample(
    formula: File | Clauses,
    count: int = 1,
    *,
    seed: int = 0,
    timeout: float | None = None,
    with_files: Iterable[str | os.PathLike[str]] = (),
    top: str | None = None,
    mission_time: Number | None = None,
    ignore_units: bool = False,
    initiating_event: str | None = None,
    **keywords: Unpack[QuestionKeywords],
) -> list[list[int]]:
    """Return `count` independent random models, each drawn with a probability proportional to its weight.

    A model is a list with a literal for each counted variable, except for a fault tree's gates. The formula
    is a file, or clauses as `prove_clauses` takes them.

    Raises InputError for bad input, a negative weight, or a formula with no model. Raises FactorNotReached if
    no exact graph is found to draw from.
    """
    with naming_keywords():
        question = make_question(**keywords)
        options = sampling_options(question, timeout, count, seed)
        file = (
            formula
            if isinstance(formula, str | os.PathLike | bytes)
            else as_dimacs(formula, None, None, None)
        )
        reading = reading_of(with_files, top, mission_time, ignore_units, initiating_event)
        given = input_of(file, reading, options.timeout)
        request = request_for(given, options)
    outcome = run(request, has_lines=file is formula)
    if outcome.certificate is None:
        raise FactorNotReached(no_graph(outcome))
    if reason := no_model(outcome):
        raise InputError(reason)
    return list(map(list, Sampler(given, question).draw(outcome.certificate, count, seed)))


def to_dimacs(
    clauses: Clauses,
    *,
    variables: int | None = None,
    projection: Iterable[int] | None = None,
    weights: Mapping[int, Number] | None = None,
) -> bytes:
    """Return a DIMACS file with these clauses in this order, which is what the verifier needs.

    `variables` is the number for the header, and defaults to the largest variable that is named. `projection`
    lists the variables to count, and defaults to all of them. `weights` maps literals to their weights. If
    the clauses are a python-sat `CNF`, its `nv` and its comments are kept.
    """
    return as_dimacs(clauses, variables, projection, weights)


def require_file(formula: File) -> None:
    """Raise InputError unless the argument is a path or a file's bytes."""
    if not isinstance(formula, str | os.PathLike | bytes):
        raise InputError("formula: expected a path or bytes; for clauses, use prove_clauses")
    if isinstance(formula, str) and "\n" in formula and not os.path.exists(formula):
        raise InputError("formula: this is a file's text, not its path: give the path, or bytes")


def as_text(path: FilePath | None) -> str | None:
    return None if path is None else os.fspath(path)


def reading_of(
    with_files: Iterable[FilePath],
    top: str | None,
    mission_time: Number | None,
    ignore_units: bool,
    initiating_event: str | None,
) -> Reading:
    paths = [with_files] if isinstance(with_files, str | os.PathLike) else with_files
    return Reading(
        tuple(os.fspath(path) for path in paths), top, mission_time, ignore_units, initiating_event
    )


def input_of(formula: File, reading: Reading, timeout: float | None) -> Input:
    """Read a path or a file's bytes as a formula. A fault tree or feature model is translated to DIMACS."""
    require_file(formula)
    data, origin = (formula, "-") if isinstance(formula, bytes) else (read_bytes(formula), os.fspath(formula))
    try:
        return as_input(data, origin, reading, timeout)
    except OutOfTime as error:
        raise FactorNotReached(with_keywords(str(error))) from None


def with_keywords(message: str) -> str:
    """Reword a message for a Python caller, so that `--default-weight 1` becomes `default_weight=1`.

    Messages name flags, and they arrive as text from the translator, the verifier and the worker process.
    """
    return FLAG.sub(lambda found: as_keyword(found) if found[1] else found[0], message)


def as_keyword(flag: re.Match[str]) -> str:
    keyword = "with_files" if flag[1] == "with" else flag[1].replace("-", "_")
    if flag[0].endswith(" "):
        return f"{keyword}="
    return keyword if "_" in keyword else f"`{keyword}`"  # a plain word would not stand out


@contextmanager
def naming_keywords() -> Iterator[None]:
    """Reword any InputError from the block, so that it shows Python keywords in place of command flags."""
    try:
        yield
    except InputError as error:
        raise InputError(with_keywords(str(error))) from None


def run(request: Request, has_lines: bool = True) -> Outcome:
    """Search for the requested certificate and return the outcome. Issue its warnings, and raise its errors.

    `has_lines` is false if the formula did not come from a file, so that line numbers would mean nothing.
    """

    def told(message: str) -> str:
        return with_keywords(message if has_lines else re.sub(r"^line [0-9]+: ", "", message))

    if request.options.timeout is None and request.options.jobs == 1:  # only a worker can be killed or fork
        outcome = Outcome()
        carry_out(request, outcome.add)
    else:
        outcome = supervise(request)
    for warning in outcome.warnings:
        warnings.warn(told(warning), stacklevel=3)
    outcome.message = told(outcome.message)
    if outcome.status == "error":
        raise InputError(outcome.message)
    return outcome


def certificate_of(outcome: Outcome) -> Certificate:
    """Return the certificate of a run that has reached its goal.

    Raises FactorNotReached if the run fell short, and GateViolated if the count violates the threshold.
    """
    best = outcome.certificate
    if best is None or not outcome.verdict:
        raise FactorNotReached(outcome.message, best)
    if outcome.verdict == "violated":
        raise GateViolated(best)
    return best
