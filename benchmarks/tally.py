"""Record which search wins on each file, and what the files cost when some searches are taken out.

Times are seconds of CPU, from reading the formula to its certificate, so other work on the machine hardly
changes them. No certificate is verified here.
"""

import argparse
import gc
import multiprocessing
import signal
import time
from collections import defaultdict
from collections.abc import Collection
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from countcert.algorithms.context import Context
from countcert.engines.effort import OutOfReach, Task, Work
from countcert.formula.dimacs import parse
from countcert.formula.file_io import read_bytes
from countcert.formula.models import BY_ITSELF, as_input
from countcert.portfolio.forms import FormMaker, Forms
from countcert.portfolio.options import Options, make_options
from countcert.portfolio.searches import SEARCHES, Search, SearchFunction, Table
from countcert.portfolio.solve import solve
from countcert.portfolio.updates import Update

from .measure import table

NOBODY = "-"
NO_SEARCH = "none needed"  # the winner on an unsatisfiable formula
CHECK_INTERVAL = 0.1  # seconds; the system's timer is too rough to measure the limit itself


class Entry(NamedTuple):
    """The result of one run."""

    winner: str  # the search whose certificate was the last to reach the goal, or NOBODY
    seconds: float
    by_search: dict[str, float]  # the seconds of each search, without those for making its form


class OutOfTime(BaseException):
    """Raised in the middle of a run when its CPU time is used up."""


def name_of(function: SearchFunction, form: FormMaker) -> str:
    """Return the name of a search on a form, such as `exact.by_tree/wide`."""
    return f"{function.__module__.rpartition('.')[2]}.{function.__name__}/{form.__name__}"


class Observer:
    """Wraps the rows of the table of searches, to see which search is running when a certificate arrives."""

    def __init__(self) -> None:
        self.running, self.winner = NO_SEARCH, NOBODY
        self.seconds = defaultdict[str, float](float)
        self.names: dict[tuple[SearchFunction, Context], str] = {}  # the first row that began each search
        # Rows that share a function have to share its wrapper, or the race would not merge them.
        self.search = cache(self.observed_search)

    def table(self, without: Collection[str]) -> Table:
        """Return the table of searches with each row wrapped, leaving out the rows that have these names."""
        return {
            purpose: [self.row(row) for row in rows if name_of(row.function, row.form) not in without]
            for purpose, rows in SEARCHES.items()
        }

    def row(self, row: Search) -> Search:
        return row._replace(function=self.search(row.function), form=self.observed_form(row))

    def observed_form(self, row: Search) -> FormMaker:
        def make(forms: Forms) -> Work[Context | None]:
            if context := (yield from forms.get(row.form)):
                self.names.setdefault((row.function, context), name_of(row.function, row.form))
            return context

        return make

    def observed_search(self, function: SearchFunction) -> SearchFunction:
        def search(context: Context) -> Work[None]:
            name, task = self.names[function, context], Task(function(context))
            while not task.finished:
                self.running, start = name, time.thread_time()
                effort = task.step()
                self.seconds[name] += time.thread_time() - start
                yield effort

        return search

    def listen(self, update: Update) -> None:
        if update.certificate and update.verdict:
            self.winner = self.running


def observe(path: Path, options: Options, without: Collection[str], limit: float) -> Entry:
    """Run the race on a formula or a model for at most `limit` seconds. Call this in a process of its own."""

    def stop_at_limit(*_: object) -> None:
        if time.thread_time() > start + limit:
            raise OutOfTime

    dimacs, observer = as_input(read_bytes(path), str(path), BY_ITSELF).dimacs, Observer()
    gc.set_threshold(1_000_000)  # as in the prover's worker
    start = time.thread_time()
    signal.signal(signal.SIGPROF, stop_at_limit)
    signal.setitimer(signal.ITIMER_PROF, CHECK_INTERVAL, CHECK_INTERVAL)
    with suppress(OutOfReach, OutOfTime):
        solve(parse(dimacs, options.question), options, observer.listen, observer.table(without))
    signal.setitimer(signal.ITIMER_PROF, 0)
    return Entry(observer.winner, time.thread_time() - start, dict(observer.seconds))


def line(path: Path, entry: Entry) -> str:
    """Return a file's line of the log: its winner, its seconds, and the three searches that took longest."""
    longest = sorted(entry.by_search.items(), key=lambda item: -item[1])[:3]
    shares = " ".join(f"{name}={seconds:.1f}" for name, seconds in longest)
    return f"{path.name}\t{entry.winner}\t{entry.seconds:.2f}\t{shares}"


def summary(entries: list[Entry]) -> str:
    """Return a table with each search's wins, and the seconds that it took on files that it did not win."""
    rows = []
    for name in sorted({name for entry in entries for name in entry.by_search}):
        lost = [entry.by_search.get(name, 0) for entry in entries if entry.winner != name]
        rows.append([f"`{name}`", len(entries) - len(lost), f"{sum(lost):.1f}"])
    finished = sum(entry.winner != NOBODY for entry in entries)
    total = f"{finished} of {len(entries)} finished, in {sum(entry.seconds for entry in entries):.1f} s.\n"
    return table(["Search", "Wins", "Seconds elsewhere"], rows) + "\n" + total


def main() -> None:
    names = sorted({name_of(row.function, row.form) for rows in SEARCHES.values() for row in rows})
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, help="formulas, fault trees or feature models")
    parser.add_argument("--factor", default="1")
    parser.add_argument("--ignore-weights", action="store_true")
    parser.add_argument("--without", nargs="+", default=[], choices=names, metavar="SEARCH/FORM")
    parser.add_argument("--limit", type=float, default=20, help="seconds of CPU for each file")
    args = parser.parse_args()
    options = make_options(factor=args.factor, ignore_weights=args.ignore_weights)
    entries = []
    for path in args.files:
        with multiprocessing.get_context("fork").Pool(1) as pool:
            entries.append(pool.apply(observe, (path, options, args.without, args.limit)))
        print(line(path, entries[-1]), flush=True)
    print(f"\n{summary(entries)}")


if __name__ == "__main__":
    main()
