"""The verdict that `decide` returns.

A verdict is immutable all the way down, so the code that explains it cannot change it.
"""

from typing import TYPE_CHECKING, NamedTuple

from .kernel.claim import Claim
from .kernel.errors import NotVerified, Refusal
from .kernel.problem import Summary

if TYPE_CHECKING:
    from .rules.each import Table
    from .rules.fixed import Fixed


class Proved(NamedTuple):
    """What a valid certificate proves, whether or not that meets the user's demands."""

    claim: Claim
    algorithm: str
    deterministic: bool
    gate: str | None  # "violated" or "unsettled", if the claim misses a threshold
    table: "Table | None"
    fixed: "Fixed | None"


class Verdict(NamedTuple):
    """The result of one check. After a refusal, it holds what was known by then."""

    refusal: Refusal | None  # None means verified
    proved: Proved | None = None
    digest: str | None = None  # the problem's digest, in the certificate's format
    rules: frozenset[str] = frozenset()
    trusted_solvers: frozenset[str] = frozenset()
    # The other fields hold what was read. Only the explanations use them.
    summary: Summary | None = None
    formula_text: str = ""
    recorded_question: str = "{}"  # the certificate's member `question`, as JSON

    @property
    def exit_status(self) -> int:
        """The command's exit status for this verdict, which is 0 if it is verified."""
        return NotVerified(*self.refusal).exit_status if self.refusal else 0
