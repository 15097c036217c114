"""Time whole processes, and write Markdown tables."""

import os
import platform
import signal
import statistics
import subprocess
import sys
import sysconfig
import tempfile
import threading
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

PROVER, VERIFIER = (
    str(Path(sysconfig.get_path("scripts"), name)) for name in ("countcert", "countcert-verify")
)


@dataclass
class Run:
    ok: bool
    seconds: float
    megabytes: float  # the peak resident size of the largest process
    output: str


def run(command: Sequence[object], limit: float) -> Run:
    """Run a command to its end, or kill it and its children at the limit."""
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        quiet = subprocess.DEVNULL
        process = subprocess.Popen(
            list(map(str, command)), stdout=output, stderr=quiet, start_new_session=True
        )

        def kill() -> None:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)

        timer = threading.Timer(limit, kill)
        timer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
        finally:
            timer.cancel()
            kill()
        process.returncode = status
        output.seek(0)
        per_megabyte = 2**20 if sys.platform == "darwin" else 2**10
        return Run(status == 0, seconds, usage.ru_maxrss / per_megabyte, output.read())


def certify(formula: Path, cert: Path, limit: float, *flags: str) -> tuple[Run, Run | None]:
    """Prove, and if that succeeds, verify."""
    proved = run([PROVER, "prove", formula, "-o", cert, "--json", "--ignore-weights", *flags], limit)
    check = [VERIFIER, formula, cert, "--json", "--ignore-weights"]
    return proved, run(check, limit) if proved.ok else None


def median(values: Iterable[float], digits: int = 2) -> str:
    listed = list(values)
    return f"{statistics.median(listed):.{digits}f}" if listed else "-"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    names = [line for line in info.read_text().splitlines() if "model name" in line] if info.exists() else []
    processor = names[0].partition(": ")[2] if names else platform.machine()
    return f"{processor}, {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}"
