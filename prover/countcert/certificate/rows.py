"""A row of the table that `--each` asks for, as the prover and the verifier report it."""

from typing import TypedDict


class EachRow(TypedDict):
    variable: int
    name: str | None
    count: str  # the count with the variable true
    share: str | None  # None if the whole count is 0
