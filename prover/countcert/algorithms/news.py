"""What a job tells its listener."""

from typing import NamedTuple, TypedDict

from ..certificate.documents import CertificateJson


class OracleCalls(TypedDict):
    """How many calls an algorithm of the paper made, and how they were answered."""

    total: int
    decided: int
    searched: int


class News(NamedTuple):
    """Only the fields that have changed are set."""

    phase: str | None = None
    document: CertificateJson | None = None  # a better certificate
    reached: bool = False  # whether that certificate is within the factor
    oracle_calls: OracleCalls | None = None
