"""The benchmarks run, and add up what they measure. No time is asserted."""

import sys
from importlib.util import find_spec

import pytest
from support import ROOT, Cnf, run

from benchmarks import measure, peer
from benchmarks.report import Record, cactus, report


def test_ratios_count_only_what_finished(tmp_path):
    times = [
        {"prove": 1, "verify": 1, "approxmc": 4, "ganak": 2},
        {"prove": 3, "verify": 1, "approxmc": 0.5},
        {"approxmc": 9},
    ]
    records = [
        Record(f"f{i}", "family", "af" if "verify" in own else None, 1, own, own)
        for i, own in enumerate(times)
    ]
    text = report(records, 20, growth=False)
    assert "| family | 3 | 2 | 2 | 3 | 1 |" in text
    assert "| Prove / ApproxMC | 2 | 3.12 | 6.00 |" in text
    assert "over 1 s | 1 | 0.50 | 0.50 |" in text
    assert "| f2 | - | - | - | 9.00 | - |" in text
    cactus(records, 20, tmp_path / "plot.png")
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


def test_a_process_is_measured_alone_and_stopped_at_its_limit():
    ballast = b"x" * (200 << 20)
    small = measure.run([sys.executable, "-c", "print('done')"], 60)
    assert (small.ok, small.output) == (True, "done\n")
    assert small.megabytes < 100 < len(ballast) >> 20
    assert not measure.run(["sleep", "600"], 0.2).ok


def test_the_peers_get_the_same_formula(tmp_path):
    assert peer.read(Cnf(4, [[1, -2], [3]], [1, 4]).save(tmp_path / "f.cnf")) == (4, [[1, -2], [3]], [1, 4])


@pytest.mark.skipif(not (find_spec("pyapproxmc") and find_spec("pyganak")), reason="needs the bench extra")
def test_compare_on_generated_families(tmp_path):
    done = run(
        sys.executable,
        "-m",
        "benchmarks.compare",
        "--scales",
        "1",
        "--limit",
        "8",
        "--out",
        tmp_path,
        cwd=ROOT,
    )
    assert "| adder | 1 | 1 | 1 | 1 | 1 |" in done.stdout


def test_tradeoff(tmp_path):
    arguments = "--paper", "5", "--structured", "4", "--out", tmp_path
    done = run(sys.executable, "-m", "benchmarks.tradeoff", *arguments, cwd=ROOT)
    assert "| 5 | out of reach |" in done.stdout
    assert (tmp_path / "tradeoff.png").exists()
