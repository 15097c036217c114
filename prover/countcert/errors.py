"""The errors that every layer may raise, and safe text for their messages."""

import re

VERDICT = re.compile(r"(?<=s )VERIFIED|\bVERIFIED\b")  # but not VERIFIED_BOOT


class CountcertError(Exception):
    """The base of every error of the prover."""


class InputError(CountcertError, ValueError):
    """A formula, a certificate or an option cannot be used. The message names the cause."""


class OutOfTime(CountcertError):
    """The time limit has passed before the search could start."""


def printable(text: str, limit: int = 1000) -> str:
    """Return text from a file or a file name in a form that is safe to show within one line.

    It is cut to `limit` characters, unprintable characters are escaped, and the word VERIFIED is put in lower
    case, so that the text cannot pass for a verdict.
    """
    shown = "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text[:limit])
    return VERDICT.sub("verified", shown)
