"""Names from a stranger's file, made safe to show; and small helps with English."""

import re
from collections.abc import Sequence

# A spreadsheet would run the first sort as a formula, and turn the others into numbers, dates or truths.
MONTH = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
MISREAD = re.compile(rf"(?is)[\W\d].*|true|false|({MONTH})[a-z]{{0,6}}[-/ .]*\d[-/ .,\d]*")
FLAG = re.compile(r"(--[a-z-]+(?: [A-Z0-9]+\b)?)")  # with its value, if that is a number or a placeholder


def visible(text: str) -> str:
    """Spell out what cannot be seen, or could move or reorder the text around it."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def as_cell(text: str) -> str:
    """The text for a CSV file, after an apostrophe if a spreadsheet would take it for something else."""
    shown = visible(text)
    return f"'{shown}" if MISREAD.fullmatch(shown) else shown


def several(number: int, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"


def is_or_are(number: int) -> str:
    return "is" if number == 1 else "are"


def sentence(message: str) -> str:
    """Messages start in lower case, and have no full stop."""
    return f"{message[:1].upper()}{message[1:]}."


def cut_at_flags(advice: str) -> list[str]:
    """Each flag is a piece by itself."""
    return FLAG.split(advice)


def in_a_row(items: Sequence[str], most: int = 12) -> str:
    """As in `a, b and c`. The end of a long list is only counted."""
    shown = list(items[:most])
    if len(items) > most:
        shown.append(f"{len(items) - most:,} more")
    if len(shown) < 2:
        return "".join(shown)
    return f"{', '.join(shown[:-1])} and {shown[-1]}"
