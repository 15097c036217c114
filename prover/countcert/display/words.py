"""Show names from a stranger's file safely, and put words together into English."""

import re
from collections.abc import Iterable, Sequence

from rich.cells import cell_len

MONTH = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
# A spreadsheet would run text that matches MISREAD as a formula, or read it as a number, a date or a Boolean.
PATH = r"\.{0,2}/|[^-=+@\s'].*\.(cnf|dimacs|uvl|xml|json|gz|xz|bz2)$"  # A file's path is not misread.
MISREAD = re.compile(rf"(?is)(?!{PATH})[\W\d].*|true|false|({MONTH})[a-z]{{0,6}}[-/ .]*\d[-/ .,\d]*")
# These are control characters, unusual line ends, marks that reorder text, and undecodable bytes.
UNSAFE = re.compile(r"[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufeff]")


def visible(text: str) -> str:
    """Replace each character that could move or reorder the text around it by its escape.

    Unusual spaces and joiners stay, since they are an ordinary part of names in many languages.
    """
    return UNSAFE.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def as_cell(text: str) -> str:
    """Return the text for a CSV cell, with an apostrophe before it if a spreadsheet would misread it."""
    shown = visible(text)
    return f"'{shown}" if MISREAD.fullmatch(shown) else shown


def several(number: int, noun: str) -> str:
    """Return a number with its noun, as in "1 row" or "1,200 rows"."""
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"


def is_or_are(number: int) -> str:
    return "is" if number == 1 else "are"


def sentence(message: str) -> str:
    """Turn a message into a sentence, with a capital letter and a full stop."""
    return f"{message[:1].upper()}{message[1:]}."


def quoted(names: Iterable[str]) -> list[str]:
    """Put each name in quotation marks."""
    return [f"“{name}”" for name in names]


def in_a_row(items: Sequence[str], most: int | None = 12) -> str:
    """Join items as in "a, b and c". Any items after the first `most` are only counted."""
    shown = list(items[:most])
    if len(items) > len(shown):
        shown.append(f"{len(items) - len(shown):,} more")
    if len(shown) < 2:
        return "".join(shown)
    return f"{', '.join(shown[:-1])} and {shown[-1]}"


def clipped(text: str, most: int) -> str:
    """Return the text, cut to `most` characters and ended with "..." if it is longer."""
    return text if len(text) <= most else f"{text[: most - 3]}..."


def columns_in(text: str) -> int:
    """Return the text's width in columns. Some characters, such as Chinese ones, take two."""
    return cell_len(text)
