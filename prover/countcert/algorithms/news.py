"""What a job tells its listener."""

from typing import NamedTuple

from ..certificate.documents import Json


class News(NamedTuple):
    """Only the fields that have changed are set."""

    phase: str | None = None
    document: Json | None = None  # a better certificate
    reached: bool = False  # whether that certificate is within the factor
    oracle_calls: Json | None = None  # those of the paper's algorithm
