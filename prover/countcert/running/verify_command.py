"""The command line with which anyone can check a certificate."""

import shlex

from ..formula.models import Reading, flag_words


def verify_command(formula: str, certificate: str, flags: list[str], reading: Reading | None) -> str:
    """A model file has a `reading`, and is translated on the way. DIMACS has none."""
    formula, certificate = as_argument(formula), as_argument(certificate)
    if reading is None:
        return shlex.join(["countcert-verify", formula, certificate, *flags])
    translating = shlex.join(["countcert-translate", formula, *reading.flags])
    return f"{translating} | {shlex.join(['countcert-verify', '-', certificate, *flags])}"


def threshold_flags(at_least: str | None, at_most: str | None) -> list[str]:
    ends = {"--at-least": at_least, "--at-most": at_most}
    return [word for flag, value in ends.items() if value is not None for word in flag_words(flag, value)]


def as_argument(path: str) -> str:
    return f"./{path}" if path.startswith("-") and path != "-" else path
