"""Split UVL's text into lines of tokens, and nest the lines by their indentation."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ...errors import ModelError, Place, require
from ...limits import MAX_DEPTH
from ..files import Files, Source
from ..formats import encoding_of

TOKEN = re.compile(
    r"""
      (?P<indent>  ^[ \t]+ )
    | (?P<newline> \n )
    | (?P<skipped> [ \t]+ | //[^\n]* | /\*(?s:.*?)\*/ )
    | (?P<word>    [^\W\d][\w\#§%?\\';]* )
    | (?P<quoted>  "[^"\n]*" )
    | (?P<string>  '[^'\n]*' )
    | (?P<number>  -? (?: [0-9]+(?:\.[0-9]+)? | \.[0-9]+ ) (?:[eE][-+]?[0-9]+)? )
    | (?P<sign>    <=> | => | [=!<>]= | \.\. | /(?!\*) | [-+*<>!&|,.()\[\]{}] )
    | (?P<other>   /\* | . )
    """,
    re.VERBOSE | re.MULTILINE,
)
CLOSERS = {"(": ")", "[": "]", "{": "}"}
NEVER_CLOSED = {"/*": "comment", '"': "name in quotes", "'": "string"}


class Token(NamedTuple):
    kind: str  # the name of its group in TOKEN
    text: str  # with its quotes, so that no name is taken for a keyword or a sign
    place: Place
    is_after_gap: bool  # a space, a comment or a line end comes before it


@dataclass(slots=True)
class Line:
    """A logical line, which continues past any line end that is within brackets."""

    indent: int
    tokens: list[Token]
    children: list["Line"] = field(default_factory=list)

    @property
    def place(self) -> Place:
        return self.tokens[0].place

    @property
    def text(self) -> str:
        return text_of(self.tokens)


def text_of(tokens: list[Token]) -> str:
    """Return the tokens as they were written, but with one space for each gap."""
    pieces = [" " + t.text if t.is_after_gap else t.text for t in tokens]
    return "".join(pieces).lstrip(" ")


def outline(source: Source, files: Files) -> list[Line]:
    """Return the file's outermost lines, each with the lines nested under it."""
    document = Line(indent=-1, tokens=[])
    path = [document]
    for line in lines_of(tokens_of(source, files)):
        while line.indent <= path[-1].indent:
            path.pop()
        siblings = path[-1].children
        is_aligned = not siblings or siblings[0].indent == line.indent
        require(is_aligned, line.place, "the indentation matches no line above")
        too_deep = f"the lines are indented over the limit of {MAX_DEPTH} deep"
        require(len(path) <= MAX_DEPTH, line.place, too_deep)
        siblings.append(line)
        path.append(line)
    return document.children


def lines_of(tokens: Iterator[Token]) -> Iterator[Line]:
    line = Line(indent=0, tokens=[])
    brackets: list[Token] = []  # the brackets that are still open
    for token in tokens:
        if token.kind not in ("indent", "newline"):
            match_bracket(token, brackets)
            line.tokens.append(token)
        elif brackets:
            continue
        elif token.kind == "indent":
            line.indent = len(token.text.expandtabs(8))
        else:
            if line.tokens:
                yield line
            line = Line(indent=0, tokens=[])
    if brackets:
        raise ModelError(brackets[-1].place, f"'{brackets[-1].text}' is never closed")


def match_bracket(token: Token, brackets: list[Token]) -> None:
    """Update the stack of open brackets for this token, and check that they match."""
    if token.text in CLOSERS:
        brackets.append(token)
        too_deep = f"the brackets are nested over the limit of {MAX_DEPTH} deep"
        require(len(brackets) <= MAX_DEPTH, token.place, too_deep)
    elif token.text in CLOSERS.values():
        fits = brackets and CLOSERS[brackets.pop().text] == token.text
        require(fits, token.place, f"'{token.text}' has no opening bracket to match")


def tokens_of(source: Source, files: Files) -> Iterator[Token]:
    place = Place(source.name, 1)
    number = 1
    is_after_gap = True
    for found in TOKEN.finditer(decoded(source) + "\n"):
        kind = str(found.lastgroup)
        text = found.group()
        if kind == "other":
            raise ModelError(place, unexpected(text))
        if kind != "skipped":
            files.count_piece(place)
            yield Token(kind, text, place, is_after_gap)
        is_after_gap = kind in ("indent", "newline", "skipped")
        if "\n" in text:
            number += text.count("\n")
            place = Place(source.name, number)


def unexpected(text: str) -> str:
    """Return the error message for text with which no UVL token can start."""
    if text in NEVER_CLOSED:
        return f"a {NEVER_CLOSED[text]} is never closed"
    return f"'{text}' (U+{ord(text):04X}) may stand only in quotes or in a comment"


def decoded(source: Source) -> str:
    """Return the file's text with LF as its line end, or raise ModelError."""
    encoding = encoding_of(source.content)
    try:
        text = source.content.decode(encoding)
    except UnicodeDecodeError as error:
        before = error.object[: error.start].decode(encoding, "replace")
        place = Place(source.name, before.count("\n") + 1)
        raise ModelError(place, "this is not UTF-8: save the file as UTF-8") from None
    return text.replace("\r\n", "\n").replace("\r", "\n")
