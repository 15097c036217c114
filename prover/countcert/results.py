"""Where a run's certificate goes, and how the run is summed up. Shared by `prove` and `batch`."""

import os

from .documents import factor, is_deterministic, to_text
from .errors import InputError
from .files import write_atomically
from .messages import Json, Outcome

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


def earlier_certificate(path: str) -> Json | None:
    from .certificate import Certificate

    try:
        return Certificate.load(path).model_dump() if os.path.isfile(path) else None
    except InputError:
        return None


def keep(outcome: Outcome, target: str) -> None:
    """Write what the run found. Only a success, or tighter bounds on the same formula, replace a file."""
    found = outcome.document
    if found is None:
        return
    if outcome.status != "certified" and os.path.isfile(target) and os.path.getsize(target):
        earlier = earlier_certificate(target)
        tighter = earlier and earlier["formula"] == found["formula"] and factor(found) < factor(earlier)
        if not tighter and earlier != found:
            outcome.message += f"; the earlier {os.path.basename(target)} is left as it was"
            target = target.removesuffix(".cert.json") + ".partial.cert.json"
    try:
        os.makedirs(os.path.dirname(target) or ".", exist_ok=True)
        write_atomically(target, to_text(found).encode())
        outcome.path = target
    except OSError as error:
        outcome.status, outcome.message = "error", f"cannot write {target}: {error.strerror}"
        outcome.document = None
