"""Where a certificate goes, and how a run is summed up. Shared by `prove` and `batch`."""

import os
from dataclasses import dataclass, field
from pathlib import Path

from .certificate import Certificate
from .errors import InputError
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


@dataclass
class Result:
    status: str
    message: str = ""
    certificate: Certificate | None = None
    path: Path | None = None  # the file that holds the certificate
    details: Json = field(default_factory=dict)

    def as_json(self) -> Json:
        found = self.certificate
        report: Json = dict.fromkeys(["algorithm", "deterministic", "lower", "estimate", "upper"])
        if found:
            report |= {
                "algorithm": found.algorithm,
                "deterministic": found.deterministic,
                **found.claim.model_dump(),
            }
        path = str(self.path) if self.path else None
        return {"status": self.status, **report, "certificate": path, "message": self.message, **self.details}


def earlier_certificate(path: Path) -> Certificate | None:
    try:
        return Certificate.load(path) if os.path.isfile(path) else None
    except InputError:
        return None


def keep(outcome: Outcome, target: Path) -> Result:
    """Write what the run found. Only a success, or tighter bounds on the same formula, replace a file."""
    result = Result(outcome.status, outcome.message, details=outcome.details)
    if outcome.document is None:
        return result
    found = Certificate.model_validate(outcome.document)
    if outcome.status != "certified" and os.path.isfile(target) and os.path.getsize(target):
        earlier = earlier_certificate(target)
        tighter = earlier and earlier.formula == found.formula and found.factor < earlier.factor
        if not tighter and earlier != found:
            result.message += f"; the earlier {target.name} is left as it was"
            target = target.with_name(target.name.removesuffix(".cert.json") + ".partial.cert.json")
    try:
        found.save(target)
    except OSError as error:
        return Result("error", f"cannot write {target}: {error.strerror}")
    result.certificate, result.path = found, target
    return result
