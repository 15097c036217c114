"""What the prover raises."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .certificate import Certificate


class CountcertError(Exception):
    """The base of every error of the prover."""


class InputError(CountcertError, ValueError):
    """A formula, a certificate or an option cannot be used. The message names the cause."""


class FactorNotReached(CountcertError):
    """No certificate within the factor was found. `best` holds the tightest one that was, if any."""

    def __init__(self, reason: str, best: "Certificate | None" = None) -> None:
        super().__init__(reason)
        self.best = best


def printable(text: str, limit: int = 1000) -> str:
    """Make text that came from a file or a file name safe to show as part of one line."""
    shown = "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text[:limit])
    return shown.replace("VERIFIED", "verified")
