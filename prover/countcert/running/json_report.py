"""The JSON object and the exit status in which `prove` and `batch` sum up a run for programs."""

from ..certificate.witnesses import Kind
from ..portfolio.updates import Details
from .messages import Outcome

# The worst status comes first. A batch gets the worst status that any of its files has.
EXIT_STATUS = {
    "rejected": 1,
    "violated": 1,
    "error": 2,
    "failed": 3,
    "not-reached": 3,
    "unchecked": 3,
    "certified": 0,
    "skipped": 0,
}


class Report(Details):
    """One run's JSON object. Without a certificate, the keys from `algorithm` to `certificate` are None."""

    status: str
    algorithm: Kind | None
    deterministic: bool | None
    lower: str | None
    estimate: str | None
    upper: str | None
    certificate: str | None
    message: str
    warnings: list[str]


def as_json(outcome: Outcome) -> Report:
    found = outcome.certificate
    return {
        "status": outcome.status,
        "algorithm": found.algorithm if found else None,
        "deterministic": found.deterministic if found else None,
        "lower": found.claim.lower if found else None,
        "estimate": found.claim.estimate if found else None,
        "upper": found.claim.upper if found else None,
        "certificate": outcome.path,
        "message": outcome.message,
        "warnings": outcome.warnings,
        **outcome.details,
    }
