"""Save a run's certificate, without losing a better one that is already there."""

import json
import os

from ..certificate.arithmetic import for_people
from ..certificate.documents import CertificateJson, factor, is_deterministic, numbers, to_text
from ..errors import InputError
from ..formula.file_io import decode, read_bytes, write_atomically
from .messages import Outcome


def earlier_certificate(path: str) -> CertificateJson | None:
    from ..certificate.model import Certificate, as_document

    try:
        return as_document(Certificate.load(path)) if os.path.isfile(path) else None
    except InputError:
        return None


def what_is_lost(path: str, found: CertificateJson) -> str | None:
    """How the certificate at the path is better than this one, if it is about the same clauses."""
    try:
        earlier: CertificateJson = json.loads(decode(read_bytes(path))) if os.path.isfile(path) else found
        if ("weighted" in earlier["formula"]) != ("weighted" in found["formula"]):
            return f"was for {'a weighted' if 'weighted' in earlier['formula'] else 'an unweighted'} count"
        if earlier["formula"] != found["formula"] or earlier is found:
            return None
        (low, _, high), (lower, _, upper) = numbers(earlier), numbers(found)
        losses = [f"a tighter lower bound ({for_people(low)})"] if low > lower else []
        losses += [f"a tighter upper bound ({for_people(high)})"] if high < upper else []
        losses = ["had " + " and ".join(losses)] if losses else []
        losses += ["was certain"] if is_deterministic(earlier) and not is_deterministic(found) else []
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):  # it is no certificate
        return None
    return ", and ".join(losses)


def keep(outcome: Outcome, target: str) -> None:
    """Write what the run found. Only a success, or tighter bounds on the same formula, replace a file."""
    found = outcome.document
    if found is None:
        return
    if not outcome.verdict and os.path.isfile(target) and os.path.getsize(target):
        earlier = earlier_certificate(target)
        tighter = earlier and earlier["formula"] == found["formula"] and factor(found) < factor(earlier)
        if not tighter and earlier != found:
            outcome.message += f"; the earlier {os.path.basename(target)} is left as it was"
            target = target.removesuffix(".cert.json") + ".partial.cert.json"
    elif loss := what_is_lost(target, found):
        outcome.warnings.append(f"the earlier {os.path.basename(target)}, which is replaced, {loss}")
    try:
        os.makedirs(os.path.dirname(target) or ".", exist_ok=True)
        write_atomically(target, to_text(found).encode())
        outcome.path = target
    except OSError as error:
        outcome.status, outcome.message = "error", f"cannot write {target}: {error.strerror}"
        outcome.document = None
