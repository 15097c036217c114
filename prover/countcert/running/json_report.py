"""How a run is summed up for programs: a JSON object and an exit status. Shared by `prove` and `batch`."""

from ..certificate.documents import Json, is_deterministic
from .messages import Outcome

# From the worst: the status of a batch is the first that any of its files has.
EXIT_STATUS = {
    "rejected": 1,
    "error": 2,
    "failed": 3,
    "not-reached": 3,
    "unchecked": 3,
    "certified": 0,
    "skipped": 0,
}


def as_json(outcome: Outcome) -> Json:
    report: Json = dict.fromkeys(["algorithm", "deterministic", "lower", "estimate", "upper"])
    if found := outcome.document:
        report |= {
            "algorithm": found["algorithm"],
            "deterministic": is_deterministic(found),
            **found["claim"],
        }
    return {
        "status": outcome.status,
        **report,
        "certificate": outcome.path,
        "message": outcome.message,
    } | outcome.details
