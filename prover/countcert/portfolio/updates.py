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
    """What a run adds to its report, in the order in which it comes to know it."""

    type: str  # mc, pmc, wmc or pwmc
    oracle_calls: OracleCalls
    each: list[EachRow]
    checked: bool
    hashes: Origin  # only for the paper's three kinds of certificate
    verify_command: str  # where the verifier needs flags
    seconds: float | None  # in a batch; None for a formula that never ran
    started: bool  # false where a batch was stopped first


class Update(NamedTuple):
    """A change in the state of a run. Only the fields that have changed are set."""

    phase: str | None = None
    certificate: Certificate | None = None  # a better certificate
    verdict: Verdict | None = None  # what that certificate settles, if it is good enough
    final: bool = False  # the run is over, with the last verdict
    satisfiable: bool | None = None
    details: Details | None = None  # for the report
    call: OracleCall | None = None  # an algorithm of the paper has had this answer from its oracle
    warning: str | None = None
    status: str | None = None  # the run is over: one of the statuses of `Outcome`
    message: str = ""
    advice: str = ""  # what to try next, which is added to the message
    note: str | None = None  # for the message, should the run fall short; an empty one withdraws the last
