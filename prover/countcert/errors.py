"""The errors that every layer may raise, and safe text for their messages."""

import re

VERDICT = re.compile(r"(?<=s )VERIFIED|\bVERIFIED\b")  # but not VERIFIED_BOOT
FLAG = re.compile(r"(?<![^ ])--([a-z]+(?:-[a-z]+)*)(?: (?=[0-9.]+(?![^ ])))?")


class CountcertError(Exception):
    """The base of every error of the prover."""


class InputError(CountcertError, ValueError):
    """A formula, a certificate or an option cannot be used. The message names the cause."""


def printable(text: str, limit: int = 1000) -> str:
    """Make text that came from a file or a file name safe to show as part of one line."""
    shown = "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text[:limit])
    return VERDICT.sub("verified", shown)


def with_keywords(message: str) -> str:
    """A message as Python's caller needs it: `--default-weight 1` becomes `default_weight=1`."""
    return FLAG.sub(as_keyword, message)


def as_keyword(flag: re.Match[str]) -> str:
    keyword = "with_files" if flag[1] == "with" else flag[1].replace("-", "_")
    if flag[0].endswith(" "):
        return f"{keyword}="
    return keyword if "_" in keyword else f"`{keyword}`"  # a plain word would not stand out
