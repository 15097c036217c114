"""The note in which a certificate of format 3 records its question (spec section 15.1)."""

import json
import sys
from typing import Annotated

from pydantic import Field

from ..display import windows_shell
from ..display.shell import quote_visibly
from ..errors import printable
from ..formula.models import flag_words
from ..formula.numerals import in_full
from ..formula.question import Question
from .parts import PartWithOptions

LONGEST = 4000  # characters in all
MOST_WORDS = 256
Typed = Annotated[str, Field(max_length=LONGEST)]
AllTyped = Annotated[list[Typed], Field(max_length=MOST_WORDS)]


class Note(PartWithOptions):
    """The values of the flags that asked the question. They are recorded only for people to read."""

    assume: AllTyped | None = None
    assume_not: AllTyped | None = None
    show: Typed | None = None
    weight: AllTyped | None = None
    default_weight: Typed | None = None
    ignore_weights: bool | None = None


def as_note(question: Question) -> Note:
    """Return the question's flags as a certificate records them. The result may be too long to be valid."""
    return Note.model_construct(
        assume=list(question.assume) or None,
        assume_not=list(question.assume_not) or None,
        show=None if question.show is None else ",".join(question.show),
        weight=[f"{item}={in_full(chance)}" for item, chance in question.weight] or None,
        default_weight=None if question.default_weight is None else in_full(question.default_weight),
        ignore_weights=True if question.ignore_weights else None,
    )


def worth_recording(question: Question) -> Note | None:
    """Return the note that a certificate should record for the question, or None if it should have none.

    A very long question is left out. So is a lone --ignore-weights, which shows in the certificate anyway.
    """
    note = as_note(question)
    written = note.model_dump()
    is_short = len(json.dumps(written)) <= LONGEST and len(as_flags(note)) <= MOST_WORDS
    return note if is_short and written.keys() - {"ignore_weights"} else None


def as_flags(note: Note) -> list[str]:
    """Return the command-line arguments that ask the note's question of the prover or the verifier."""
    words = []
    for key, given in note.model_dump().items():
        flag = "--" + key.replace("_", "-")
        for value in given if isinstance(given, list) else [given]:
            words += flag_words(flag, value) if isinstance(value, str) else [flag]
    return words


def for_a_shell(note: Note) -> str:
    """Return the flags that a certificate records, as shell text that is safe to print whoever wrote them.

    The text is never shortened, since that could leave a quote open.
    """
    if sys.platform == "win32":
        quoted = windows_shell.statement(as_flags(note))
    else:  # In some shells a backslash escapes a single quote.
        quoted = " ".join(map(quote_visibly, as_flags(note))).replace("\\", "\\\\")
    return printable(quoted, len(quoted))
