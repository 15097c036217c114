"""Time whole processes, and write Markdown tables."""

import os
import platform
import signal
import statistics
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

SCRIPTS = Path(sysconfig.get_path("scripts"))
PROVER = SCRIPTS / "countcert"
TRANSLATOR = SCRIPTS / "countcert-translate"
VERIFIER = SCRIPTS / "countcert-verify"
# A child inherits its parent's peak memory, so the parent of a measured process has to be tiny.
STOPWATCH = """
import os, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ), 0)
print("\\0", status, time.perf_counter() - start, usage.ru_maxrss)
"""


@dataclass
class Run:
    ok: bool
    seconds: float
    megabytes: float  # the peak resident size of the largest process
    output: str


def run(command: Sequence[object], limit: float) -> Run:
    """Run a command to its end, or kill it and its children at the limit."""
    words = [sys.executable, "-S", "-c", STOPWATCH, *map(str, command)]
    pipe, quiet = subprocess.PIPE, subprocess.DEVNULL
    with subprocess.Popen(words, stdout=pipe, stderr=quiet, text=True, start_new_session=True) as process:
        try:
            output, _, figures = process.communicate(timeout=limit)[0].rpartition("\0")
        except subprocess.TimeoutExpired:
            return Run(False, limit, 0, "")
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
    status, seconds, size = map(float, figures.split())
    return Run(status == 0, seconds, size / (2**20 if sys.platform == "darwin" else 2**10), output)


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
