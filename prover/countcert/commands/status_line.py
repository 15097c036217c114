"""A status line on standard error, which is shown only on a terminal."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import log2

from ..certificate.arithmetic import rounded
from ..errors import printable
from ..formula.numerals import to_rational
from ..portfolio.updates import Update

LOG2_10 = log2(10)
WIDTH = 77  # 80 columns, less the spinner and the last column, which some terminals cannot fill


@contextmanager
def status_line(describe: Callable[[], str]) -> Iterator[None]:
    """Show the text that `describe` returns, and refresh it for as long as the block runs."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield
        return
    from rich.console import Console
    from rich.live import Live
    from rich.spinner import Spinner
    from rich.text import Text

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
            self.bounds = f"{roughly(claim.lower)} <= count <= {roughly(claim.upper)}"

    def describe(self) -> str:
        """Return the status line, with the phase, the bounds and the time."""
        spent = time.monotonic() - self.start
        clock = f"{round(max(self.timeout - spent, 0)):g} s left" if self.timeout else f"{spent:.0f} s"
        state = f" | {self.bounds} | {clock}"
        room = WIDTH - len(state)
        return (self.phase if len(self.phase) <= room else f"{self.phase[: room - 3]}...") + state


def roughly(claimed: str) -> str:
    """Shorten a number of a claim to a few characters, as a power of 2 if it is a long integer."""
    if len(claimed) <= 6:
        return claimed
    if not claimed.isdigit():
        return f"{rounded(to_rational(claimed), 3):g}"
    return f"2^{log2(int(claimed[:6])) + (len(claimed) - 6) * LOG2_10:.1f}"
