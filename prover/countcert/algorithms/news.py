"""What a job tells its listener."""

from typing import NamedTuple, TypedDict

from ..certificate.model import Certificate
from .goal import Verdict

ONLY_EXACT = "with a negative weight, only the exact count is offered"


class OracleCalls(TypedDict):
    """How many calls an algorithm of the paper made, and how they were answered."""

    total: int
    decided: int
    searched: int


class News(NamedTuple):
    """Only the fields that have changed are set."""

    phase: str | None = None
    certificate: Certificate | None = None  # a better certificate
    verdict: Verdict | None = None  # what that certificate settles, if it is good enough
    final: bool = False  # no better one will come
    satisfiable: bool | None = None
    oracle_calls: OracleCalls | None = None
    warning: str | None = None
    note: str | None = None  # for the message, should the run fall short; an empty one withdraws the last
