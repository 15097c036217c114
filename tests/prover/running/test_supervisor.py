"""The time limit of a run in a process of its own."""

from support import ROOT, hard_to_count

from countcert.formula.models import BY_ITSELF, as_input
from countcert.portfolio.options import Options
from countcert.running import supervisor
from countcert.running.messages import request_for
from countcert.running.supervisor import Worker


def test_the_time_of_translating_counts_towards_the_limit():
    given = as_input((ROOT / "examples" / "bicycle.uvl").read_bytes(), "-", BY_ITSELF)
    assert given.seconds > 0
    with Worker(
        request_for(given._replace(dimacs=hard_to_count().dimacs, seconds=600), Options(timeout=600))
    ) as worker:
        assert worker.follow(lambda _: None).status == "not-reached"


def test_the_time_that_a_new_interpreter_takes_to_start_does_not_count(monkeypatch):
    monkeypatch.setattr(supervisor, "PROGRAM", f"import time; time.sleep(5); {supervisor.PROGRAM}")
    request = request_for(as_input(b"p cnf 2 1\n1 2 0\n", "-", BY_ITSELF), Options(timeout=4))
    assert supervisor.supervise(request).status == "certified"
