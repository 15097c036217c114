"""The request for a report, and the listener that is told of its progress."""

from collections.abc import Mapping
from fractions import Fraction
from types import MappingProxyType
from typing import NamedTuple

from ..errors import CountcertError, InputError
from ..formula.models import BY_ITSELF, Reading
from ..formula.numerals import Number, as_written, in_full, is_whole
from ..portfolio.options import Options
from ..portfolio.updates import Update

Json = dict[str, object]
CUT_SETS_FILE, CUT_SETS_CSV = "cut_sets_file", "cut_sets_csv"  # the keys of the attachments that have flags


class Demands(NamedTuple):
    """The threshold and the factor that the verifier is to require, as the user has typed them."""

    at_least: str | None = None
    at_most: str | None = None
    factor: str | None = None

    @property
    def threshold(self) -> str:
        """The threshold in words, such as "at most 1e-4". It is empty if there is none."""
        ends = {"at least": self.at_least, "at most": self.at_most}
        return " and ".join(f"{words} {end}" for words, end in ends.items() if end is not None)


class GivenFile(NamedTuple):
    """A file that the user has named, and that has been read."""

    path: str
    content: bytes


class CutSetQuery(NamedTuple):
    """What the user asks about a fault tree's minimal cut sets."""

    max_order: int | None = None
    cut_off: Fraction | None = None
    min_order: int | None = None
    is_required: bool = False  # The user has given a flag that is about cut sets.


class Query(NamedTuple):
    """Everything that the user asks about a model."""

    options: Options
    demands: Demands = Demands()
    memory: int | None = None  # in bytes
    fail_on_dead: bool = False
    allow_dead: GivenFile | None = None
    certificate: GivenFile | None = None  # If there is one, it is verified and nothing is proved.
    cut_sets: CutSetQuery = CutSetQuery()


class ReportRequest(NamedTuple):
    """A query, with the paths of the files that a report reads and writes."""

    model: str  # `-` if `data` came from no file
    query: Query
    data: bytes | None = None  # None if the model is yet to be read from its path
    reading: Reading = BY_ITSELF
    page: str | None = None
    csv: str | None = None
    certificate: str | None = None
    allow_dead: str | None = None
    attachments: Mapping[str, str] = MappingProxyType({})  # the paths that the user has named, by key


class Watcher:
    """A listener for a report's progress. This base class ignores all that it is told."""

    may_fork = False  # see `Worker`

    def begin(self, step: str) -> None:
        """Take note that a new step of the work starts. Each step has the whole time limit to itself."""

    def update(self, update: Update) -> None:
        """Take note of the prover's progress."""

    def warn(self, text: str) -> None:
        """Receive a warning about the user's files, which a subclass may show."""


class NoReport(CountcertError):
    """No page was written: the certificate is rejected (`exit_status` 1), or nothing was verified (3).

    `json` is the verifier's JSON, if it was asked.
    """

    def __init__(self, reason: str, exit_status: int = 3, json: Json | None = None) -> None:
        super().__init__(reason)
        self.exit_status = exit_status
        self.json = json or {"verdict": "unknown", "error": "aborted", "message": reason}
        self.unchecked: bytes | None = None  # a certificate that was proved, and has no verdict


def make_cut_set_query(
    max_order: int | None, cut_off: Number | None, min_order: int | None, wants_file: bool
) -> CutSetQuery:
    """Check the user's options for minimal cut sets, and return them as one record.

    Raises InputError for a value that is out of range.
    """
    for flag, order, least in ("--max-order", max_order, 0), ("--min-order", min_order, 1):
        if order is not None and not (is_whole(order) and order >= least):
            raise InputError(f"{flag} must be a whole number, {least} or more")
    probability = None if cut_off is None else as_written(cut_off, "--cut-off")
    if probability is not None and not 0 < probability <= 1:
        raise InputError("--cut-off must be above 0 and at most 1; for every set, give a large --max-order")
    is_required = wants_file or any(flag is not None for flag in (max_order, cut_off, min_order))
    return CutSetQuery(max_order, probability, min_order, is_required)


def named_attachments(cut_sets: str | None, cut_sets_csv: str | None) -> dict[str, str]:
    """Return the output paths that the user has given for the cut sets, as JSON and as CSV.

    Each is under its key in the report's JSON. A path that is None is left out.
    """
    paths = {CUT_SETS_FILE: cut_sets, CUT_SETS_CSV: cut_sets_csv}
    return {key: path for key, path in paths.items() if path is not None}


def make_demands(at_least: Number | None, at_most: Number | None, factor: Number | None) -> Demands:
    return Demands(spelled(at_least), spelled(at_most), spelled(factor))


def spelled(number: Number | None) -> str | None:
    """Return a Python number as text that the verifier reads as exactly the same number."""
    if number is None or isinstance(number, str):
        return number
    exact = as_written(number, "a number")
    if isinstance(number, float) and not number.is_integer():
        return str(number)
    return in_full(exact)
