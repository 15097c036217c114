import compileall
import gc
import os
import signal
import sys
import sysconfig

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# A shell ignores SIGINT in what it starts in the background, and the commands would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)

# The commands under test are those of this environment, whether or not it is activated.
os.environ["PATH"] = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]

# Nothing here uses numpy's threads, which spin when they start.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

# These are about signals, terminals and limits as Linux has them, or need a browser or the benchmark's tools.
if sys.platform == "win32":
    collect_ignore = [
        "end_to_end/test_processes.py",
        "prover/commands/test_batch.py",
        "prover/commands/test_prove_command.py",
        "prover/commands/test_report.py",
        "prover/reporting/test_page.py",
        "repository/test_benchmarks.py",
        "repository/test_tiny_verifier.py",
    ]


def pytest_runtest_setup(item):
    if sys.platform == "win32" and item.get_closest_marker("posix"):
        pytest.skip("it needs a POSIX system")


def pytest_collection_finish():
    """Otherwise each full collection of garbage walks through all the libraries that the tests import."""
    gc.freeze()


def pytest_sessionstart(session):
    """Where Python writes no bytecode, each of the many commands would compile the sources anew."""
    if not hasattr(session.config, "workerinput"):
        for folder in "prover", "translator", "verifier":
            compileall.compile_dir(session.config.rootpath / folder, quiet=2)
