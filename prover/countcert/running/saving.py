"""Save a run's certificate, without losing a better one that is already there."""

import json
import os
from collections.abc import Iterator
from itertools import count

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


def is_for_same_count(path: str, found: CertificateJson) -> bool:
    earlier = earlier_certificate(path)
    return bool(earlier and earlier["formula"] == found["formula"])


def beside(path: str, word: str) -> str:
    """The name with one more part, before its ending."""
    for ending in ".cert.json", ".json":
        if path.endswith(ending):
            return f"{path.removesuffix(ending)}.{word}{ending}"
    return f"{path}.{word}.cert.json"


def gate_names(target: str) -> Iterator[str]:
    """Where a certificate for a gate may go, if the target has a tighter one."""
    yield beside(target, "gate")
    yield from (beside(target, f"gate-{number}") for number in count(2))


def keep(outcome: Outcome, target: str, spare_tighter: bool = False) -> None:
    """Write what the run found. Only a success, or tighter bounds on the same formula, replace a file,
    and neither does if it was to be checked and is not.

    A gate asks for no more than settles it. So where the user has named no file, it should `spare_tighter`.
    """
    found = outcome.document
    if found is None:
        return
    name = os.path.basename(target)
    is_taken = os.path.isfile(target) and os.path.getsize(target)
    if is_taken and outcome.details.get("checked") is False:
        if earlier_certificate(target) != found:
            outcome.message += f"; the earlier {name} is left as it was"
            target = beside(target, "unchecked")
    elif is_taken and not outcome.verdict:
        earlier = earlier_certificate(target)
        tighter = earlier and earlier["formula"] == found["formula"] and factor(found) < factor(earlier)
        if not tighter and earlier != found:
            outcome.message += f"; the earlier {name} is left as it was"
            target = beside(target, "partial")
    elif loss := what_is_lost(target, found):
        if spare_tighter and is_for_same_count(target, found):
            outcome.warnings.append(f"the earlier {name} {loss}, so it is left as it was")
            target = next(path for path in gate_names(target) if not what_is_lost(path, found))
        else:
            outcome.warnings.append(f"the earlier {name}, which is replaced, {loss}")
    try:
        os.makedirs(os.path.dirname(target) or ".", exist_ok=True)
        write_atomically(target, to_text(found).encode())
        outcome.path = target
    except OSError as error:
        outcome.status, outcome.message = "error", f"cannot write {target}: {error.strerror}"
        outcome.document = None
