"""What `countcert batch` does once its arguments are parsed."""

import os
import sys
from contextlib import nullcontext
from pathlib import Path
from types import SimpleNamespace

from ...errors import InputError
from ...running.certificate_paths import FORMULA_ENDING
from ...running.json_report import EXIT_STATUS
from ...running.messages import Outcome
from ...running.supervisor import interrupted, stop_on_signals
from ..console import delivering, tell
from ..shared_flags import options_of, read_size
from ..status_line import status_line
from .plan import Item, plan
from .pools import dask_pool, local_pool
from .run import Settings, run_batch
from .summary import closing_lines, tally, write_row

FORMS = "table", "jsonl", "csv"


def run(given: SimpleNamespace) -> int:
    jobs, scheduler = given.jobs, given.scheduler
    output, summary = (None if name is None else Path(name) for name in (given.output, given.summary))
    form = choose_form(given.format, summary)
    if jobs is not None and jobs < 1:
        raise InputError(f"--jobs must be a number from 1 up, not {jobs}")
    options = options_of(given)
    settings = Settings(options, read_size(given.memory), given.check)
    items = plan(list(map(Path, given.path)), output, options.question)
    if summary and holds_work(summary, items):
        raise InputError(f"the summary would overwrite {summary}")
    done: list[tuple[Path, Outcome]] = []

    def describe() -> str:
        short = sum(EXIT_STATUS[result.status] != 0 for _, result in done[:])
        return f"{len(done)} of {len(items)} formulas done, {short} of them not certified"

    with (
        dask_pool(scheduler, jobs) if scheduler else local_pool(jobs) as pool,
        delivering(),
        status_line(describe),
        open(summary, "w", encoding="utf-8", newline="") if summary else nullcontext(sys.stdout) as out,
    ):
        stop_on_signals()
        try:
            for item, result in run_batch(items, settings, pool):
                if form != "table":
                    write_row(out, form, item.formula, result, not done, bool(given.each))
                done.append((item.formula, result))
        finally:
            interrupted.set()  # if the summary cannot be written, nothing is left running
        if form == "table":
            from .table import write_table  # rich is slow to load

            write_table(out, done)
            if not (out.isatty() and sys.stderr.isatty()):  # on one screen, once is enough
                print(tally(done), file=out, flush=True)
    tell(closing_lines(done))
    statuses = {result.status for _, result in done}
    return next(code for status, code in EXIT_STATUS.items() if status in statuses)


def choose_form(named: str | None, summary: Path | None) -> str:
    if named is None:
        return summary.suffix[1:] if summary and summary.suffix[1:] in FORMS else "table"
    if named not in FORMS:
        raise InputError(f"--format must be one of {', '.join(FORMS)}, not {named!r}")
    return named


def holds_work(path: Path, items: list[Item]) -> bool:
    """Whether it is a formula or a certificate, of this batch or not: `--summary *.cnf` is an easy slip."""
    ours = {os.path.realpath(p) for item in items for p in (item.formula, item.target)}
    named_so = FORMULA_ENDING.search(path.name) or path.name.endswith(".cert.json")
    return os.path.realpath(path) in ours or bool(named_so and path.is_file())
