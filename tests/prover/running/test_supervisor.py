"""The time limit of a run in a process of its own."""

from support import ROOT

from countcert.formula.models import BY_ITSELF, as_input
from countcert.portfolio.options import Options
from countcert.running.messages import request_for
from countcert.running.supervisor import Worker


def test_the_time_of_translating_counts_towards_the_limit():
    given = as_input((ROOT / "examples" / "bicycle.uvl").read_bytes(), "-", BY_ITSELF)
    assert given.seconds > 0
    with Worker(request_for(given._replace(seconds=600), Options(timeout=600))) as worker:
        assert worker.follow(lambda _: None).status == "not-reached"
