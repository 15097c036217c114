"""Have the verifier check a new certificate. It runs as the separate program that it is."""

import json
import os
import shutil
import subprocess
import sysconfig
import tempfile
import threading
from pathlib import Path

from ..algorithms.options import Options
from .messages import Outcome, Request
from .supervisor import TICK, interrupted

VERIFIER = "countcert-verify"


def check(request: Request, outcome: Outcome, stop: threading.Event = interrupted) -> None:
    """Record the verdict on the outcome's certificate. One that is rejected is dropped."""
    if outcome.document is None or stop.is_set():
        return
    status, message = run_verifier(request.formula, json.dumps(outcome.document), request.options, stop)
    outcome.details["checked"] = status == 0
    if status == 1:
        outcome.status, outcome.message, outcome.document = (
            "rejected",
            f"the verifier rejects it: {message}",
            None,
        )
    elif status != 0:
        outcome.status, outcome.message = "unchecked", f"the verifier gave no verdict: {message}"


def run_verifier(
    formula: bytes, certificate: str, options: Options, stop: threading.Event
) -> tuple[int, str]:
    program = shutil.which(VERIFIER) or shutil.which(VERIFIER, path=sysconfig.get_path("scripts"))
    if program is None:
        return 3, f"{VERIFIER} is not installed"
    flags = ["--json", "--max-factor", "any"]
    flags += options.verifier_flags
    flags += ["--timeout", str(options.timeout)] if options.timeout else []
    with tempfile.TemporaryDirectory() as folder:
        files = Path(folder, "formula.cnf"), Path(folder, "formula.cert.json")
        files[0].write_bytes(formula)
        files[1].write_text(certificate)
        command = [program, *map(os.fspath, files), *flags]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as verifier:
            while True:
                try:
                    output, _ = verifier.communicate(timeout=TICK)
                    break
                except subprocess.TimeoutExpired:
                    if stop.is_set():
                        verifier.kill()
    try:
        return verifier.returncode, json.loads(output).get("message", "")
    except (ValueError, AttributeError):
        return verifier.returncode or 3, f"it ended with status {verifier.returncode}"
