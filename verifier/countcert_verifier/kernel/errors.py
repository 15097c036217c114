"""The exception that every check raises, and its exit statuses (spec section 9)."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

REJECTED, ERROR, UNKNOWN = 1, 2, 3
EXIT_STATUS = {
    "usage": ERROR,
    "formula": ERROR,
    "weights": ERROR,
    "limit": UNKNOWN,
    "timeout": UNKNOWN,
    "memory": UNKNOWN,
    "aborted": UNKNOWN,
    "missing-solver": UNKNOWN,
}
LONGEST_MESSAGE = 400
VERDICT = re.compile(r"(?<=s )VERIFIED|\bVERIFIED\b")  # but not VERIFIED_BOOT


class Refusal(NamedTuple):
    """The facts of a `NotVerified`, as the immutable value that a verdict holds."""

    code: str
    cause: str
    line: int | None = None


class NotVerified(Exception):
    """Raised when the verifier does not accept a claim.

    `code` is stable, and `message` is one printable line for people. `report` holds
    what was known by then, under the keys of the command's JSON. If a line of the
    formula is at fault, `line` is its number.
    """

    def __init__(self, code: str, message: str, line: int | None = None) -> None:
        super().__init__(code, message)
        self.code = code
        self.exit_status = EXIT_STATUS.get(code, REJECTED)
        self.report: dict[str, Any] = {}
        self.line = line
        self.cause = message

    @property
    def message(self) -> str:
        """The cause and its line number, shortened and made safe to print."""
        text = f"line {self.line}: {self.cause}" if self.line else self.cause
        if len(text) >= LONGEST_MESSAGE:
            text = text[:LONGEST_MESSAGE] + "..."
        return printable(text)

    def __str__(self) -> str:
        return f"{self.code}: {self.message}"


def printable(text: str) -> str:
    """Return the text with control characters escaped, and VERIFIED in lower case.

    The text may quote a stranger's file, which must not be able to control the terminal
    or to forge a verdict.
    """
    return VERDICT.sub("verified", text.encode("unicode_escape").decode())


def require(condition: object, code: str, message: str) -> None:
    """Raise NotVerified with this code and message unless the condition holds."""
    if not condition:
        raise NotVerified(code, message)


def expect(condition: object, message: str) -> None:
    """Raise ValueError unless the condition holds.

    This is for parsing. The parser catches the error, and adds the place and the code.
    """
    if not condition:
        raise ValueError(message)


@contextmanager
def reading(place: str, code: str, *errors: type[Exception]) -> Iterator[None]:
    """Turn a ValueError, or one of `errors`, in the block into NotVerified.

    The refusal has the error code `code`, and its message starts with `place`.
    """
    try:
        yield
    except (ValueError, *errors) as error:  # type: ignore[misc]
        raise NotVerified(code, f"{place}: {error}") from None
