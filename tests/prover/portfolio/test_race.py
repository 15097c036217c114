"""How the race gives searches their turns, on one core and on two."""

import os
from itertools import count

import pytest

from countcert.engines.effort import (
    SECOND,
    OutOfReach,
    Pace,
    Priority,
    Task,
    high_if,
    until_stalled,
    with_priority,
)
from countcert.formula.dimacs import parse
from countcert.portfolio.forms import Forms
from countcert.portfolio.options import Options, make_options
from countcert.portfolio.portfolio import Portfolio
from countcert.portfolio.race import Race, Runner
from countcert.portfolio.searches import SEARCHES, Purpose, Search, purposes
from countcert.portfolio.solve import solve


def steps(number, then=lambda: None):
    """Yield this many steps of 1,000 effort each, and then call `then`."""
    for _ in range(number):
        yield 1000
    then()


def race_of(cores, *makers):
    """Run a race until the first report, and return the race and the reports.

    Each maker is called with a function for reporting, and returns a runner.
    """
    reports = []
    race = Race(cores, lambda: bool(reports), lambda _: None)
    report = race.processes.relay(reports.append)
    for make in makers:
        race.enter(make(report))
    race.run()
    return race, reports


def test_the_larger_share_wins():
    _, reports = race_of(
        1,
        lambda report: Runner("", steps(300, lambda: report("slow")), share=1),
        lambda report: Runner("", steps(900, lambda: report("fast")), share=4),
    )
    assert reports == ["fast"]


@pytest.mark.parametrize(("progress", "winner"), [(lambda n: n / 3000, "long"), (lambda _: 0.9, "short")])
def test_a_search_that_nears_its_end_gets_the_machine_and_a_stalled_one_does_not(progress, winner):
    done = []
    pace = Pace(lambda: progress(len(done)))

    def long(report):
        for _ in range(3000):
            done.append(None)
            yield 1000
        report("long")

    _, reports = race_of(
        1,
        lambda report: Runner("", steps(1500, lambda: report("short"))),
        lambda report: Runner(
            "", with_priority(long(report), lambda spent: high_if(pace.is_near_end(spent)))
        ),
    )
    assert reports == [winner]


@pytest.mark.parametrize(
    ("priority", "charged"),
    [(Priority.LOW, 8000), (Priority.NORMAL, 1000), (Priority.HIGH, 125 + 1), (Priority.HIGHEST, 15 + 1)],
)
def test_a_priority_changes_the_charge_and_not_the_effort(priority, charged):
    """At a raised priority, the step that ends the work is charged the minimum of 1."""
    task = Task(with_priority(steps(1), priority))
    race, _ = race_of(1, lambda _: Runner("", task.result()))
    assert (task.spent, race.spent) == (1000, charged)


def test_work_that_makes_no_progress_is_cut_short():
    assert sum(until_stalled(steps(100), lambda: 0, SECOND)) == 100_000
    assert sum(until_stalled(steps(900), lambda: 0, SECOND)) < 200_000
    assert sum(until_stalled(steps(900), count().__next__, SECOND)) == 900_000


@pytest.mark.posix
def test_with_two_cores_searches_move_to_processes_that_end_with_the_race():
    endless = [lambda _: Runner("", steps(10**12))] * 3
    _, reports = race_of(2, *endless, lambda report: Runner("", steps(900, lambda: report(os.getpid()))))
    (child,) = reports
    assert child != os.getpid()
    with pytest.raises(ProcessLookupError):
        os.kill(child, 0)


def fail(error):
    raise error


@pytest.mark.posix
def test_a_process_that_gives_up_or_dies_costs_only_its_search():
    race, reports = race_of(
        2,
        lambda _: Runner("", steps(500, lambda: fail(OutOfReach("too wide")))),
        lambda _: Runner("", steps(500, lambda: os.kill(os.getpid(), 9))),
    )
    assert (sorted(race.reasons), reports) == (
        ["a search's process was killed or ran out of memory", "too wide"],
        [],
    )


@pytest.mark.posix
def test_a_fault_in_another_process_is_not_lost():
    with pytest.raises(KeyError):
        race_of(2, lambda _: Runner("", steps(500, lambda: fail(KeyError()))))


def test_a_search_joins_at_its_start_or_when_no_other_is_left():
    def late(start):
        return lambda report: Runner("", steps(10, lambda: report("late")), share=100, start=start)

    def early(report):
        return Runner("", steps(300, lambda: report("early")))

    assert race_of(1, early, late(200_000))[1] == ["late"]
    assert race_of(1, early, late(400_000))[1] == ["early"]
    assert race_of(1, late(SECOND**2))[1] == ["late"]


@pytest.mark.parametrize("cores", [1, 2])
@pytest.mark.posix
def test_a_search_leaves_once_it_is_not_wanted(cores):
    done = []
    race_of(
        cores,
        lambda _: Runner("", steps(10**12), wanted=lambda: not done),
        lambda _: Runner("", steps(900, lambda: done.append(os.getpid())), movable=False),
    )
    assert done == [os.getpid()]


def test_rows_whose_forms_are_the_same_do_their_work_once():
    contexts = []

    def search(context):
        contexts.append(context)
        return steps(900)

    rows = [Search(search, form, "", 0, 1) for form in (Forms.first, Forms.written, Forms.wide)]
    with pytest.raises(OutOfReach):
        solve(parse(b"p cnf 2 1\n1 2 0\n"), Options(), lambda _: None, {Purpose.AUTO: rows})
    assert len(contexts) == 1


@pytest.mark.parametrize(
    ("weights", "options", "expected"),
    [
        (b"", {}, "AUTO GRAPH STRUCTURE ANY_BOUNDS BOUNDS"),
        (b"", {"factor": 1}, "AUTO GRAPH STRUCTURE CERTAINTY BOUNDS"),
        (b"", {"algorithm": "af", "at_least": 2}, "AF STRUCTURE THRESHOLD"),
        (b"", {"paper": True}, "PAPER"),
        (b"w 1 0.3\nw 2 0.5\n", {}, "EXACT GRAPH CERTAINTY EXACT_WEIGHT BOUNDS FALLBACK_POINTS"),
        (b"w 1 0.3\nw 2 0.5\n", {"factor": 2}, "EXACT GRAPH CERTAINTY BOUNDS POINTS"),
    ],
)
def test_a_run_uses_only_the_groups_of_searches_that_serve_it(weights, options, expected):
    portfolio = Portfolio(parse(b"p cnf 2 1\n1 2 0\n" + weights), make_options(**options), lambda _: None)
    assert purposes(portfolio) == {Purpose[name] for name in expected.split()}


def test_every_purpose_has_a_group_of_searches():
    assert set(SEARCHES) == set(Purpose)
