"""The names of formulas and of their certificates."""

import os
import re

from ..errors import InputError

FORMULA_ENDING = re.compile(r"\.(cnf|dimacs)(\.(gz|xz|bz2))?$", re.IGNORECASE)
ANY_ENDING = re.compile(r"(\.(cnf|dimacs|txt))?(\.(gz|xz|bz2))?$", re.IGNORECASE)


def certificate_name(formula_name: str) -> str:
    return ANY_ENDING.sub("", formula_name, count=1) + ".cert.json"


def choose_target(formula: str, output: str | None) -> str:
    """Where `prove` writes. What can be seen to fail is refused before any work is spent."""
    if output == "-":
        raise InputError("the certificate goes to a file: standard output has the count")
    piped = formula in ("-", "/dev/stdin") or formula.startswith("/dev/fd/") or not os.path.isfile(formula)
    target = output or certificate_name("stdin" if piped else formula)
    folder = os.path.dirname(target) or "."
    if os.path.isdir(target):
        raise InputError(f"cannot write {target}: it is a folder")
    if not os.path.isdir(folder):
        raise InputError(f"cannot write {target}: there is no folder {folder}")
    if not os.path.exists(target) and not os.access(folder, os.W_OK):
        raise InputError(f"cannot write {target}: permission denied; choose a place with -o")
    if os.path.isfile(target) and (
        FORMULA_ENDING.search(target) or (not piped and os.path.samefile(target, formula))
    ):
        raise InputError(f"the certificate would overwrite the formula {target}")
    return target
