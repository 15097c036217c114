"""Have a certificate checked by the verifier, which runs as a separate program."""

import json
import subprocess
import sys
import tempfile
import threading
from pathlib import Path
from typing import Any, NamedTuple

from . import guard
from .messages import Outcome, Request
from .programs import find_program
from .supervisor import TICK, interrupted
from .verify_command import limit_flags

VERIFIER = "countcert-verify"


class Answer(NamedTuple):
    """The exit status and the JSON output of one run of the verifier."""

    status: int
    report: dict[str, Any]  # the verifier's JSON

    @property
    def message(self) -> str:
        return str(self.report.get("message", ""))


def check(request: Request, outcome: Outcome, stop: threading.Event = interrupted) -> None:
    """Run the verifier on the outcome's certificate, and record the verdict in the outcome.

    A certificate that the verifier rejects is removed from the outcome.
    """
    if outcome.certificate is None:
        return
    limits = limit_flags(request.options.timeout, request.memory)
    flags = ["--max-factor", "any", *request.options.verifier_flags, *limits]
    answer = run_verifier(request.formula, bytes(outcome.certificate), flags, stop)
    outcome.details["checked"] = answer.status == 0
    if answer.status == 1:
        outcome.status, outcome.message = "rejected", f"the verifier rejects it: {answer.message}"
        outcome.certificate = None
    elif answer.status != 0 and (outcome.verdict or not stop.is_set()):
        outcome.status, outcome.message = "unchecked", f"the verifier gave no verdict: {answer.message}"


def run_verifier(formula: bytes, certificate: bytes, flags: list[str], stop: threading.Event) -> Answer:
    """Run countcert-verify on the formula and the certificate, and return its answer. `stop` kills it."""
    program = find_program(VERIFIER)
    if program is None:
        return Answer(3, {"message": f"{VERIFIER} is not installed"})
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        tempfile.TemporaryFile() as output,
    ):
        files = Path(folder, "formula.cnf"), Path(folder, "formula.cert.json")
        files[0].write_bytes(formula)
        files[1].write_bytes(certificate)
        guarded = [sys.executable, "-I", guard.__file__, folder, program, *map(str, files), "--json", *flags]
        with subprocess.Popen(
            guarded, stdin=subprocess.PIPE, stdout=output, stderr=subprocess.DEVNULL
        ) as running:
            while running.poll() is None and not stop.wait(TICK / 5):
                pass
        output.seek(0)
        try:
            return Answer(running.returncode, dict(json.load(output)))
        except (ValueError, TypeError):
            cause = "interrupted" if stop.is_set() else f"it ended with status {running.returncode}"
            return Answer(3, {"message": cause})
