"""Let the verifier's own tests judge a verifier that lacks one whole check."""

import os
import resource
import signal
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from .copies import write_copy
from .model import Weakening
from .tags import PACKAGE, function_for

ROOT = Path(__file__).parents[2]
# The tests of this tool look for tags, and a copy has lost its comments.
TESTS = [
    path for path in sorted((ROOT / "tests" / "verifier").rglob("test_*.py")) if path.stem != "test_weakening"
]
SECONDS, MEMORY = 300, 2 << 30  # past either limit, the tests count as failed


def tests_pass(weakenings: Sequence[Weakening]) -> bool:
    """Return whether the tests pass on a copy of the verifier with these weakenings switched on."""
    # The vectors, and the tests that are named for the changed module, are the likeliest to fail.
    paths = [function_for(weakening).path for weakening in weakenings]
    likeliest = {
        "test_vectors",
        *(f"test_{name}" for path in paths for name in (path.stem, path.parent.name)),
    }
    tests = sorted(TESTS, key=lambda path: path.stem not in likeliest)
    command = [sys.executable, "-m", "pytest", "-xq", "--assert=plain", "--tb=no", "-p", "no:cacheprovider"]
    with tempfile.TemporaryDirectory() as folder:
        write_copy(Path(folder), PACKAGE.name, weakenings)
        with subprocess.Popen(
            [*command, *map(str, tests)],
            cwd=ROOT,
            env=os.environ | {"PYTHONPATH": folder},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        ) as run:
            resource.prlimit(run.pid, resource.RLIMIT_AS, (MEMORY, MEMORY))
            with suppress(subprocess.TimeoutExpired):
                run.wait(SECONDS)
            with suppress(ProcessLookupError):
                os.killpg(run.pid, signal.SIGKILL)
        return run.returncode == 0
