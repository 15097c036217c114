"""Write commands for a POSIX shell, so that they survive being copied from a screen or from paper."""

import os
import re
import shlex
from collections.abc import Iterator, Sequence

from .words import columns_in

Pipeline = Sequence[Sequence[str]]  # the words of each program
WIDTH = 72  # columns, which fit on a printed page
PORTABLE = re.compile(r"[\w ^*+=.,/\[\]-]*")  # In double quotes, this means the same in every shell.


def on_one_line(pipeline: Pipeline) -> str:
    """Return the pipeline as one line for a POSIX shell, with its arguments quoted."""
    return " | ".join(" ".join(map(quote, words)) for words in pipeline)


def on_short_lines(pipeline: Pipeline) -> str:
    """Return the pipeline as a POSIX shell command, broken into lines that fit on a printed page.

    Each line but the last ends in a backslash.
    """
    lines = [""]
    for number, words in enumerate(pipeline):
        if number:
            lines[-1] += " | "
            lines.append("")
        for word in words:
            first, *others = pieces_of(word)
            if lines[-1] and columns_in(f"{lines[-1]} {first}") > WIDTH:
                lines[-1] += " "
                lines.append(" ")
            lines[-1] += f" {first}" if lines[-1] else first
            lines += others  # With no space around the line break, the shell joins the pieces again.
    return "\\\n".join(lines)


def pieces_of(word: str) -> Iterator[str]:
    """Split a shell argument into pieces that each fit on a line, and yield each piece quoted."""
    quoted = quote(word)
    if columns_in(quoted) <= WIDTH or len(word) == 1:
        yield quoted
    else:
        yield from pieces_of(word[: len(word) // 2])
        yield from pieces_of(word[len(word) // 2 :])


def quote(word: str) -> str:
    """Quote one word for the shell.

    A browser copies a no-break space as a plain one, and paper shows no difference. So a character that
    cannot be seen is written in octal, for `printf`.
    """
    if word.isprintable():
        return quote_visibly(word)
    escaped = "".join(
        character if character.isalnum() else "".join(f"\\{byte:03o}" for byte in os.fsencode(character))
        for character in word
    )
    return f"\"$(printf '{escaped}')\""


def quote_visibly(word: str) -> str:
    """Quote a word for a POSIX shell, without escaping its unprintable characters.

    A word that needs quotes gets double ones if those are safe, and otherwise single ones.
    """
    quoted = shlex.quote(word)
    return f'"{word}"' if quoted != word and PORTABLE.fullmatch(word) else quoted
