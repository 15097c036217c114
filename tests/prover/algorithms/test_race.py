"""Turns, on one core and on two."""

import os

import pytest

from countcert.algorithms.race import Race, Search
from countcert.engines.effort import SECOND, OutOfReach, finish, hastened, while_fruitful


def steps(number, then=lambda: None):
    for _ in range(number):
        yield 1000
    then()


def race_of(cores, *makers):
    """Each maker gets a way to report, and gives a search. The first report ends the race."""
    reports = []
    race = Race(cores, lambda: bool(reports), lambda _: None)
    report = race.relay(reports.append)
    race.enter(make(report) for make in makers)
    race.run()
    return race, reports


def test_the_larger_share_wins():
    _, reports = race_of(
        1,
        lambda report: Search("", steps(300, lambda: report("slow")), share=1),
        lambda report: Search("", steps(900, lambda: report("fast")), share=4),
    )
    assert reports == ["fast"]


@pytest.mark.parametrize(("progress", "winner"), [(lambda n: n / 3000, "long"), (lambda _: 0.9, "short")])
def test_a_search_that_nears_its_end_gets_the_machine_and_a_stalled_one_does_not(progress, winner):
    done = []

    def long(report):
        for _ in range(3000):
            done.append(None)
            yield 1000
        report("long")

    _, reports = race_of(
        1,
        lambda report: Search("", steps(1500, lambda: report("short"))),
        lambda report: Search("", hastened(long(report), lambda: progress(len(done)))),
    )
    assert reports == [winner]


def test_barren_work_is_cut_short():
    assert finish(while_fruitful(steps(100), lambda: 0, SECOND))
    assert not finish(while_fruitful(steps(900), lambda: 0, SECOND))
    assert finish(while_fruitful(steps(900), iter(range(10**6)).__next__, SECOND))


def test_with_two_cores_searches_move_to_processes_that_end_with_the_race():
    endless = [lambda _: Search("", steps(10**12))] * 3
    _, reports = race_of(2, *endless, lambda report: Search("", steps(900, lambda: report(os.getpid()))))
    assert reports != [os.getpid()] != [] != reports
    with pytest.raises(ProcessLookupError):
        os.kill(reports[0], 0)


def fail(error):
    raise error


def test_a_process_that_gives_up_or_dies_costs_only_its_search():
    race, reports = race_of(
        2,
        lambda _: Search("", steps(500, lambda: fail(OutOfReach("too wide")))),
        lambda _: Search("", steps(500, lambda: os.kill(os.getpid(), 9))),
    )
    assert (sorted(race.reasons), reports) == (
        ["a search's process was killed or ran out of memory", "too wide"],
        [],
    )


def test_a_fault_in_another_process_is_not_lost():
    with pytest.raises(KeyError):
        race_of(2, lambda _: Search("", steps(500, lambda: fail(KeyError()))))


def test_a_sequel_runs_at_home_with_the_result_from_another_process():
    def work():
        yield from steps(900)
        return os.getpid()

    seen = []
    race = Race(2, lambda: False, lambda _: None)
    race.enter([Search("", race.then(work(), lambda theirs: seen.extend([theirs, os.getpid()])))])
    race.run()
    assert seen[0] != seen[1] == os.getpid()
