"""Save a run's certificate, without losing a better one that is already there."""

import os

from ..certificate.documents import CertificateJson, factor, to_text
from ..errors import InputError
from ..formula.file_io import write_atomically
from .messages import Outcome


def earlier_certificate(path: str) -> CertificateJson | None:
    from ..certificate.model import Certificate, as_document

    try:
        return as_document(Certificate.load(path)) if os.path.isfile(path) else None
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
