"""The errors that every layer may raise, and safe text for their messages."""

import re

VERDICT = re.compile(r"(?<=s )VERIFIED|\bVERIFIED\b")  # but not VERIFIED_BOOT


class CountcertError(Exception):
    """The base of every error of the prover."""


class InputError(CountcertError, ValueError):
    """A formula, a certificate or an option cannot be used. The message names the cause."""


def printable(text: str, limit: int = 1000) -> str:
    """Make text that came from a file or a file name safe to show as part of one line."""
    shown = "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text[:limit])
    return VERDICT.sub("verified", shown)
