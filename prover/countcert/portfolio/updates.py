"""What a run tells its listener."""

from typing import NamedTuple, TypedDict

from ..algorithms.context import OracleCalls
from ..algorithms.experiment import OracleCall
from ..algorithms.goal import Verdict
from ..certificate.audit import Origin
from ..certificate.model import Certificate
from ..certificate.rows import EachRow

ONLY_EXACT = "with a negative weight, only the exact count is offered"


class Details(TypedDict, total=False):
    """The members that a run adds to its report, in the order in which it learns them."""

    type: str  # mc, pmc, wmc or pwmc
    oracle_calls: OracleCalls
    each: list[EachRow]
    checked: bool
    hashes: Origin  # only for the paper's three kinds of certificate
    verify_command: str  # only if the verifier needs flags
    seconds: float | None  # only in a batch, and None for a formula that never ran
    started: bool  # False if a batch was stopped before this formula's turn


class Update(NamedTuple):
    """A change in the state of a run. Only the fields that have changed are set."""

    phase: str | None = None
    certificate: Certificate | None = None  # a better certificate
    verdict: Verdict | None = None  # what that certificate settles, if it is good enough
    final: bool = False  # the run is over, and its last verdict stands
    satisfiable: bool | None = None
    details: Details | None = None  # members to add to the report
    call: OracleCall | None = None  # a call that an algorithm of the paper has made to its oracle
    warning: str | None = None
    status: str | None = None  # the run is over, with this status of an `Outcome`
    message: str = ""
    advice: str = ""  # what to try next, which is added to the message
    note: str | None = None  # an addition to the message of a run that falls short; "" withdraws it
