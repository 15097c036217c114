"""The note in which a certificate of format 3 records its question (spec section 15.1)."""

import json

from ..errors import printable
from ..formula.numerals import in_full
from ..formula.question import Question
from .documents import QuestionJson

LONGEST = 4000  # characters in all
MOST_VALUES = 256


def as_note(question: Question) -> QuestionJson:
    note: QuestionJson = {}
    if question.assume:
        note["assume"] = list(question.assume)
    if question.assume_not:
        note["assume_not"] = list(question.assume_not)
    if question.show is not None:
        note["show"] = ",".join(question.show)
    if question.weight:
        note["weight"] = [f"{item}={in_full(chance)}" for item, chance in question.weight]
    if question.default_weight is not None:
        note["default_weight"] = in_full(question.default_weight)
    if question.ignore_weights:
        note["ignore_weights"] = True
    return note


def worth_recording(question: Question) -> QuestionJson | None:
    """That weights were ignored shows in the certificate anyway. A very long question is left out."""
    note = as_note(question)
    is_short = len(json.dumps(note)) <= LONGEST and len(as_flags(note)) <= MOST_VALUES
    return note if is_short and note.keys() - {"ignore_weights"} else None


def as_flags(note: QuestionJson) -> list[str]:
    """The words that put the same question to either command."""
    words = []
    for key, given in note.items():
        flag = "--" + key.replace("_", "-")
        for value in given if isinstance(given, list) else [given]:
            words += flag_words(flag, value) if isinstance(value, str) else [flag]
    return words


def flag_words(flag: str, value: str) -> list[str]:
    return [f"{flag}={value}"] if value.startswith("-") else [flag, value]


def for_a_shell(note: QuestionJson) -> str:
    """A stranger's note, escaped and whole: cut short, it could leave a quote open."""
    import shlex

    quoted = shlex.join(as_flags(note)).replace("\\", "\\\\")  # in some shells it would escape a quote
    return printable(quoted, len(quoted))
