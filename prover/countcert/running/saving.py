"""Save a run's certificate, without losing a better one that is already there."""

import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import count

from ..certificate.model import Certificate
from ..display.numbers import approximately
from ..errors import InputError
from ..formula.file_io import write_atomically
from .certificate_paths import CERTIFICATE_ENDING, IN_USE
from .messages import Outcome


def earlier_certificate(path: str) -> Certificate | None:
    """Return the certificate at this path, or None if there is no readable certificate there."""
    try:
        return Certificate.load(path) if os.path.isfile(path) else None
    except InputError:
        return None


def what_is_lost(earlier: Certificate | None, found: Certificate) -> str:
    """Say what replacing the earlier certificate would lose, such as "was certain", or return ""."""
    if earlier and earlier.formula.weighted != found.formula.weighted:
        return f"was for {'a weighted' if earlier.formula.weighted else 'an unweighted'} count"
    if earlier is None or earlier.formula != found.formula:
        return ""
    tighter = []
    with suppress(InputError):  # its numbers may be over the limits
        if earlier.lower > found.lower:
            tighter.append(f"a tighter lower bound ({approximately(earlier.lower)})")
        if earlier.upper < found.upper:
            tighter.append(f"a tighter upper bound ({approximately(earlier.upper)})")
    losses = ["had " + " and ".join(tighter)] if tighter else []
    if earlier.deterministic and not found.deterministic:
        losses.append("was certain")
    return ", and ".join(losses)


def beside(path: str, word: str) -> str:
    """Return the path with a word inserted before its ending, as in `f.partial.cert.json`."""
    for ending in ".cert.json", ".json":
        if path.endswith(ending):
            return f"{path.removesuffix(ending)}.{word}{ending}"
    return f"{path}.{word}.cert.json"


def threshold_names(target: str) -> Iterator[str]:
    """Yield alternatives to the path `target` without end: `f.gate.cert.json`, `f.gate-2.cert.json`, ...

    They are for a certificate that settles a threshold, when the target holds a tighter one.
    """
    yield beside(target, "gate")
    yield from (beside(target, f"gate-{number}") for number in count(2))


def first_free(stem: str, ending: str) -> str:
    """Return a path that does not exist yet, with a number after the stem if that is needed."""
    names = (f"{stem}-{number}{ending}" if number > 1 else stem + ending for number in count(1))
    return next(name for name in names if not os.path.lexists(name))


def write_or_beside(path: str, data: bytes, warn: Callable[[str], None], mode: int | None = None) -> str:
    """Write a file, and return its path. If the file that is there cannot be replaced, take another name.

    Windows does not let a file be replaced while another program has it open. Raises OSError.
    """
    try:
        write_atomically(path, data, mode)
    except PermissionError:
        if not os.path.isfile(path):
            raise
        ending = CERTIFICATE_ENDING if path.endswith(CERTIFICATE_ENDING) else os.path.splitext(path)[1]
        other = first_free(f"{path.removesuffix(ending)}.new", ending)
        write_atomically(other, data, mode)
        warn(f"{path} cannot be replaced, and {IN_USE}: the result is in {other} instead")
        return other
    return path


def keep(outcome: Outcome, target: str, spare_tighter: bool = False) -> None:
    """Save the outcome's certificate at `target` or under a similar name, and record the path in the outcome.

    With `spare_tighter`, a tighter certificate at the target is not replaced. That suits a run for a
    threshold where the user gave no output path, since such a run stops at any bounds that settle the
    threshold.
    """
    if outcome.certificate is None:
        return
    if os.path.isfile(target) and os.path.getsize(target):
        target = choose_place(outcome, outcome.certificate, target, spare_tighter)
    try:
        os.makedirs(os.path.dirname(target) or ".", exist_ok=True)
        outcome.path = write_or_beside(target, bytes(outcome.certificate), outcome.warnings.append)
    except OSError as error:
        outcome.status, outcome.message = "error", f"cannot write {target}: {error.strerror}"
        outcome.certificate = None


def choose_place(outcome: Outcome, found: Certificate, target: str, spare_tighter: bool) -> str:
    """Return the path for a new certificate when the target already holds a file.

    That file is replaced only by a successful run, or by tighter bounds on the same formula. It is never
    replaced by a certificate whose check gave no verdict.
    """
    name, earlier = os.path.basename(target), earlier_certificate(target)
    if earlier and bytes(earlier) == bytes(found):
        return target
    is_same_count = earlier is not None and earlier.formula == found.formula
    is_unchecked = outcome.details.get("checked") is False
    if is_unchecked or not outcome.verdict:
        if earlier and is_same_count and not is_unchecked and found.factor < earlier.factor:
            return target
        outcome.message += f"; the earlier {name} is left as it was"
        return beside(target, "unchecked" if is_unchecked else "partial")
    loss = what_is_lost(earlier, found)
    if loss and spare_tighter and is_same_count:
        outcome.warnings.append(f"the earlier {name} {loss}, so it is left as it was")
        return next(
            path for path in threshold_names(target) if not what_is_lost(earlier_certificate(path), found)
        )
    if loss:
        outcome.warnings.append(f"the earlier {name}, which is replaced, {loss}")
    return target
