"""Recognise the file names of formulas, and choose the file names of their certificates."""

import hashlib
import os
import re

from ..errors import InputError
from ..formula.models import BY_ITSELF, Reading
from ..formula.names import tidy
from ..formula.numerals import in_full
from ..formula.question import AS_IT_STANDS, Question

FORMULA_ENDING = re.compile(r"\.(cnf|dimacs)(\.(gz|xz|bz2))?$", re.IGNORECASE)
MODEL_ENDING = re.compile(r"\.(uvl|xml)(\.(gz|xz|bz2))?$", re.IGNORECASE)
ANY_ENDING = re.compile(r"(\.(cnf|dimacs|txt|uvl|xml))?(\.(gz|xz|bz2))?$", re.IGNORECASE)
CERTIFICATE_ENDING = ".cert.json"
IN_USE = "it may be open in another program"


def certificate_name(
    formula_name: str, question: Question = AS_IT_STANDS, reading: Reading = BY_ITSELF
) -> str:
    """Return the default name of a formula's certificate, which differs from one question to another."""
    return (
        ANY_ENDING.sub("", formula_name, count=1) + reading_tag(reading) + tag(question) + CERTIFICATE_ENDING
    )


def reading_tag(reading: Reading) -> str:
    """Return the part of a file name that shows the chosen initiating event, top event and mission time."""
    parts = [] if reading.initiating_event is None else [f"from-{reading.initiating_event}"]
    parts += [] if reading.top is None else [f"top-{reading.top}"]
    parts += [] if reading.mission_time is None else [f"{reading.mission_time}h"]
    return "".join("." + as_name_part(part) for part in parts)


def as_name_part(text: str) -> str:
    """Return the text in a form that is safe in a file name. If that changes it, a checksum is added."""
    safe = re.sub(r"[^\w+.-]+", "_", text)[: 60 if text.isascii() else 30]
    return safe if safe == text else f"{safe}.{hashlib.sha256(ascii(text).encode()).hexdigest()[:8]}"


def is_piped(path: str) -> bool:
    """Return whether an input came through a pipe, and so has no name and no folder of its own."""
    return path in ("-", "/dev/stdin") or path.startswith("/dev/fd/") or not os.path.isfile(path)


def is_named_as_input(name: str) -> bool:
    """Return whether the file name has the ending of a formula, a fault tree or a feature model."""
    return bool(FORMULA_ENDING.search(name) or MODEL_ENDING.search(name))


def tag(question: Question) -> str:
    """Return the part of a certificate's file name that identifies the question: words and a checksum.

    It is empty if the question has no assumptions, projection or weights of its own.
    """
    parts = sorted(set(question.assume)) + sorted({f"not-{name}" for name in question.assume_not})
    show = None if question.show is None else tuple(map(tidy, question.show))
    parts += [] if show is None else ["show-" + "-".join(show)]
    parts += sorted({f"weight-{item}" for item, _ in question.weight})
    parts += [] if question.default_weight is None else ["default-weight"]
    if not parts:
        return ""
    weight = question.default_weight is not None and list(
        map(hex, question.default_weight.as_integer_ratio())
    )
    whole = sorted(set(question.assume)), sorted(set(question.assume_not)), show, weight
    chances = sorted({(item, in_full(chance)) for item, chance in question.weight})
    checksum = hashlib.sha256(ascii((*whole, question.ignore_weights, *chances)).encode()).hexdigest()[:8]
    return f".{re.sub('[^A-Za-z0-9_+-]+', '_', '+'.join(parts))[:40]}.{checksum}"


def choose_target(formula: str, output: str | None, question: Question, reading: Reading = BY_ITSELF) -> str:
    """Return the path at which `prove` will write the certificate.

    Raises InputError if writing there is bound to fail or would overwrite a formula, so that no work is
    wasted.
    """
    piped = is_piped(formula)
    target = output or certificate_name("stdin" if piped else formula, question, reading)
    require_writable(target)
    if os.path.isfile(target) and (
        is_named_as_input(target) or (not piped and os.path.samefile(target, formula))
    ):
        raise InputError(f"the certificate would overwrite the formula {target}")
    return target


def is_file_or_new(path: str) -> bool:
    """Return whether the path is a regular file or does not exist, as opposed to a device or a pipe."""
    return os.path.isfile(path) or not os.path.exists(path)


def require_writable(path: str) -> None:
    """Raise InputError if writing to this path is bound to fail."""
    if path in ("-", ""):
        raise InputError("the result goes to a file, which needs a name: standard output has the answer")
    folder = os.path.dirname(path) or "."
    if os.path.isdir(path):
        raise InputError(f"cannot write {path}: it is a folder")
    if not os.path.isdir(folder):
        raise InputError(f"cannot write {path}: there is no folder {folder}")
    needed = os.path.dirname(os.path.realpath(path)) if is_file_or_new(path) else path
    if not os.access(needed, os.W_OK):
        raise InputError(f"cannot write {path}: permission denied; choose another place, such as with -o")
    if os.path.isfile(path) and is_in_use(path):
        raise InputError(f"cannot write {path}: {IN_USE}. Close it, or choose another place")


def is_in_use(path: str) -> bool:
    """Return whether Windows keeps the file from being replaced, as it does while a program has it open."""
    try:
        os.rename(path, path)
    except OSError as error:
        return isinstance(error, PermissionError)
    return False
