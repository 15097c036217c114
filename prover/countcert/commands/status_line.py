"""A status line on standard error, which is shown only on a terminal."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.live import Live
from rich.spinner import Spinner
from rich.text import Text

from ..display.numbers import Ratio, short
from ..display.words import clipped
from ..errors import printable
from ..portfolio.updates import Update

DIGITS = 3  # of each bound
WIDTH = 77  # 80 columns, less the spinner and the last column, which some terminals cannot fill


@contextmanager
def status_line(describe: Callable[[], str]) -> Iterator[None]:
    """Keep the text that `describe` returns on a live status line while the `with` block runs.

    Nothing is shown unless standard error is a terminal.
    """
    if not (sys.stderr and sys.stderr.isatty()):
        yield
        return
    spinner = Spinner("dots")

    def render() -> Spinner:
        spinner.update(text=Text(printable(describe())))
        return spinner

    shared_screen = bool(sys.stdout and sys.stdout.isatty())
    with Live(
        get_renderable=render,
        console=Console(stderr=True, soft_wrap=True),
        transient=True,
        redirect_stdout=shared_screen,
    ):
        yield


class Progress:
    """Keeps the phase and the best bounds of one run, for its status line."""

    def __init__(self, timeout: float | None) -> None:
        self.timeout, self.start = timeout, time.monotonic()
        self.phase, self.bounds = "starting", "no bounds yet"

    def update(self, update: Update) -> None:
        self.phase = update.phase or self.phase
        if update.certificate:
            claim = update.certificate.claim
            lower, upper = (short(Ratio.read(end).rounded(), DIGITS) for end in (claim.lower, claim.upper))
            self.bounds = f"{lower} <= count <= {upper}"

    def describe(self) -> str:
        """Return the status line: the prover's phase, its bounds on the count, and the time left or spent."""
        spent = time.monotonic() - self.start
        clock = f"{round(max(self.timeout - spent, 0)):g} s left" if self.timeout else f"{spent:.0f} s"
        state = f" | {self.bounds} | {clock}"
        return clipped(self.phase, WIDTH - len(state)) + state
