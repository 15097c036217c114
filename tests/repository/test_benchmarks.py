"""The benchmarks run, and add up what they measure. No time is asserted."""

import json
import re
import shutil
import sys
from dataclasses import asdict
from fractions import Fraction
from importlib.util import find_spec

import pytest
from report_models import binary_event_tree
from support import ROOT, Cnf, run

from benchmarks import compare, longer, measure, models, peer, sequences
from benchmarks.report import Record, Result, cactus, report


def test_the_tables_count_only_what_finished(tmp_path):
    def ours(seconds, verify):
        return Result(seconds, 30, verify, "sampled", log10=verify and (2, 2.4))

    def theirs(seconds, size=2.5):
        return Result(seconds, 10, log10=(size, size))

    records = [
        Record("both", False, {"1.8": ours(1, 2), "approxmc": theirs(4), "ganak": theirs(1)}),
        Record("unverified", False, {"1.8": ours(3, None), "approxmc": theirs(9)}),
        Record("ours", False, {"1.8": ours(5, 4)}),
        Record("heavy", True, {"weighted-ganak": theirs(7), "weighted-1.8": Result(20, 30, orders=3.25)}),
    ]
    text = report(records, 20, growth=False)
    assert "| 2 of 3 | 3.00 | 3.00 | 2 | 0 | 30 |" in text
    assert "| ApproxMC | 1 | 1 | 1 | 0.25 | 0.50 |" in text
    assert "| ApproxMC | `unverified` (9.0) |" in text
    assert "| Floating point; no certificate | 1 of 1 |" in text
    assert "| `heavy` | 3.2 |" in text
    assert "verified bounds: Ganak on `both`." in text
    cactus(records, 20, tmp_path / "plot.png")
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


def test_the_logs_of_the_two_sides_are_joined(tmp_path):
    for side, tool in ("ours", "exact"), ("peers", "ganak"):
        (tmp_path / f"{side}.jsonl").write_text(json.dumps(asdict(Record("f", False, {tool: Result(1, 2)}))))
    assert compare.read_logs(tmp_path) == [Record("f", False, {"exact": Result(1, 2), "ganak": Result(1, 2)})]


def test_the_loser_gets_more_time_on_a_file_that_only_one_tool_finished(tmp_path):
    done, timed_out = Result(3, 10, log10=(1, 1)), Result(20, 30)
    lost = Record("lost", False, {"ganak": done, "exact": timed_out})
    others = [Record("both", False, {"ganak": done, "exact": done}), Record("neither", False, {})]
    assert list(filter(longer.is_one_sided, [lost, *others])) == [lost]
    assert longer.row(lost) == ["`lost`", "-", "3.0"]
    longer.run_loser(lost, Cnf(4, [[1, 2]]).save(tmp_path / "lost.cnf"), 60)
    assert 10 ** lost.results["exact"].log10[0] == pytest.approx(12)


def test_the_table_of_models_names_losses_and_other_counts():
    half, third = Fraction(1, 2), Fraction(1, 3)
    records = [
        models.Record("same", models.Count(third, 4), 1, models.Count(Fraction("0.333333"), 2)),
        models.Record("other", models.Count(third, 6), 3, models.Count(half, 1)),
        models.Record("lost", peer=models.Count(half, 9)),
    ]
    text = models.report(records, "SCRAM")
    assert "| 3 | 2 | 3 | 5.00 | 2.00 | 2.00 | 4.0 |" in text
    assert "Only SCRAM: lost\n" in text
    assert "ratios: other (6.0), same (2.0)\n- Other counts: other\n" in text


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("scram"), reason="needs SCRAM")
def test_scram_agrees_on_the_cooling_example():
    record = models.measure(models.Model("cooling", [ROOT / "examples" / "cooling.xml"]), True, 60)
    assert 0 < record.ours.value < 1
    assert models.agree(record.ours.value, record.peer.value)


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("scram"), reason="needs SCRAM")
def test_scram_agrees_on_each_sequence_of_an_event_tree(tmp_path):
    (tmp_path / "t.xml").write_text(
        binary_event_tree(2).replace(
            "<opsa-mef>", '<opsa-mef><define-initiating-event name="I" event-tree="T"/>'
        )
    )
    _, count, _, _, agreeing = sequences.row_of(models.Model("t", [tmp_path / "t.xml"]), 60)
    assert (count, agreeing) == (3, 3)


def test_a_process_is_measured_alone_and_stopped_at_its_limit():
    _ballast = b"x" * (200 << 20)  # this process's memory must not count towards a child's
    small = measure.run([sys.executable, "-c", "print('done')"], 60)
    large = measure.run([sys.executable, "-c", "b'x' * (120 << 20)"], 60)
    assert (small.ok, small.output) == (True, "done\n")
    assert small.megabytes < 100
    assert large.megabytes > 100
    assert not measure.run(["sleep", "600"], 0.2).ok


def test_the_peers_get_the_same_formula(tmp_path):
    assert peer.read(Cnf(4, [[1, -2], [3]], [1, 4]).save(tmp_path / "f.cnf")) == (4, [[1, -2], [3]], [1, 4])
    (tmp_path / "w.cnf").write_text("c p weight 1 1/4 0\nc p weight -2 3\nc p weight 2 5\nw 3 0.5\nw 4 -1\n")
    assert peer.read_weights(tmp_path / "w.cnf") == {1: 0.25, -1: 0.75, 2: 5, -2: 3, 3: 0.5, -3: 0.5}


@pytest.mark.skipif(
    not (find_spec("pyapproxmc") and find_spec("pyganak")), reason="needs the peers: pip install '.[bench]'"
)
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
    assert re.search(r"\| adder-00010( \| [0-9. +]+){5} \|", done.stdout)
    assert "verified bounds: none" in done.stdout


@pytest.mark.slow
def test_tradeoff(tmp_path):
    arguments = "--one-copy", "4", "--paper", "5", "--structured", "4", "--out", tmp_path
    done = run(sys.executable, "-m", "benchmarks.tradeoff", *arguments, cwd=ROOT)
    assert "| 5 | out of reach |" in done.stdout
    assert re.search(r"\| 4 \| 24 / .* \| 73 / .* \| 16 / ", done.stdout)
    assert (tmp_path / "tradeoff.png").exists()


@pytest.mark.slow
def test_reach_tells_apart_the_ways_in_which_a_run_ends(tmp_path):
    shutil.copy(ROOT / "examples" / "majority.cnf", tmp_path)
    shutil.copy(ROOT / "examples" / "adder.cnf", tmp_path)
    done = run(sys.executable, "-m", "benchmarks.reach", tmp_path, "--limit", "60", cwd=ROOT)
    assert "| AFCounter, with `--paper` | 1 | 0 | 1 | 0 |" in done.stdout
    assert "| AFCounter | 2 | 0 | 0 | 0 |" in done.stdout
    endless = "from benchmarks.reach import within; print(within(1, lambda: all(iter(lambda: 1, 0))))"
    assert run(sys.executable, "-c", endless, cwd=ROOT).stdout == "None\n"
