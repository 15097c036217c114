"""Build the shell command with which anyone can check a certificate."""

from ..display.shell import Pipeline, on_one_line
from ..formula.models import Reading, flag_words


def verify_pipeline(
    formula: str, certificate: str, flags: list[str], translator: list[str] | None
) -> Pipeline:
    """Return the arguments of each program in the pipeline that checks a certificate.

    `translator` has the translator's flags, or is None if the file is DIMACS and needs no translation.
    """
    formula, certificate = as_argument(formula), as_argument(certificate)
    if translator is None:
        return [["countcert-verify", formula, certificate, *flags]]
    return [["countcert-translate", formula, *translator], ["countcert-verify", "-", certificate, *flags]]


def verify_command(formula: str, certificate: str, flags: list[str], reading: Reading | None) -> str:
    """Return the one-line command that checks a certificate. `reading` is None if the file is DIMACS."""
    return on_one_line(
        verify_pipeline(formula, certificate, flags, None if reading is None else reading.flags)
    )


def threshold_flags(at_least: str | None, at_most: str | None) -> list[str]:
    """Return the words that give the verifier this threshold."""
    return flag_words("--at-least", at_least) + flag_words("--at-most", at_most)


def limit_flags(timeout: float | None, memory: int | None) -> list[str]:
    """Return the words that give the verifier these limits. `memory` is in bytes."""
    return flag_words("--timeout", timeout) + (["--memory", f"{memory >> 20}M"] if memory else [])


def as_argument(path: str) -> str:
    """Return a form of the path that no program takes for a flag."""
    return f"./{path}" if path.startswith("-") and path != "-" else path
