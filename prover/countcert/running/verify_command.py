"""Build the shell command with which anyone can check a certificate."""

import sys

from ..display import windows_shell
from ..display.shell import Pipeline, on_one_line
from ..formula.models import Reading, flag_words

FORMULA_ENDING = ".formula"  # after a certificate's name, for the file that takes the place of a pipe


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
    """Return the line that checks a certificate in this system's shell. `reading` is None for DIMACS."""
    pipeline = verify_pipeline(formula, certificate, flags, None if reading is None else reading.flags)
    return " && ".join(windows_lines(pipeline)) if sys.platform == "win32" else on_one_line(pipeline)


def windows_lines(pipeline: Pipeline) -> list[str]:
    """Return the Windows command lines that do what the pipeline does in a POSIX shell.

    A line for the translator or the verifier ends in a file's name. So if it wraps on paper, its first part
    is not a valid command that checks less.
    """
    match pipeline:
        case [["sha256sum", *files]]:
            programs = [["certutil", "-hashfile", file, "SHA256"] for file in files]
        case [["countcert-translate", model, *reading], ["countcert-verify", "-", certificate, *flags]]:
            formula = certificate + FORMULA_ENDING
            programs = [
                ["countcert-translate", *reading, "-o", formula, model],
                ["countcert-verify", *flags, formula, certificate],
            ]
        case [["countcert-translate", model, *reading]]:
            programs = [["countcert-translate", *reading, model]]
        case [["countcert-verify", formula, certificate, *flags]]:
            programs = [["countcert-verify", *flags, formula, certificate]]
        case [words]:
            programs = [list(words)]
        case _:
            raise ValueError("this pipeline has no form for Windows")
    return list(map(windows_shell.statement, programs))


def threshold_flags(at_least: str | None, at_most: str | None) -> list[str]:
    """Return the verifier's command-line arguments for this threshold on the count."""
    return flag_words("--at-least", at_least) + flag_words("--at-most", at_most)


def limit_flags(timeout: float | None, memory: int | None) -> list[str]:
    """Return the verifier's command-line arguments for these limits. `memory` is in bytes."""
    return flag_words("--timeout", timeout) + (["--memory", f"{memory >> 20}M"] if memory else [])


def as_argument(path: str) -> str:
    """Return a form of the path that no program takes for a flag."""
    return f"./{path}" if path.startswith("-") and path != "-" else path
