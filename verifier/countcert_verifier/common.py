"""The names of the domain, and the one way to fail, with each code's exit status (spec section 9)."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

Json = dict[str, Any]
Clause = tuple[int, ...]
Bounds = tuple[int, int]
EXIT = {"usage": 2, "formula": 2, "weights": 2, "limit": 3, "timeout": 3, "aborted": 3, "missing-solver": 3}


class NotVerified(Exception):
    """The claim is not established. `code` is stable; `message` is one printable line for people.

    `report` has what was known by then, under the keys of the command's JSON.
    """

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code, self.exit_status, self.report = code, EXIT.get(code, 1), Json()
        # A message may quote a file, and must not carry terminal escapes or a forged verdict.
        short = message if len(message) < 400 else f"{message[:400]}..."
        self.message = short.encode("unicode_escape").decode().replace("VERIFIED", "verified")

    def __str__(self) -> str:
        return f"{self.code}: {self.message}"


def require(condition: object, code: str, message: str) -> None:
    if not condition:
        raise NotVerified(code, message)


def expect(condition: object, message: str) -> None:
    """For text that is being read: `reading` adds the place and the code."""
    if not condition:
        raise ValueError(message)


@contextmanager
def reading(place: str, code: str, *errors: type[Exception]) -> Iterator[None]:
    try:
        yield
    except (*errors, ValueError) as error:  # type: ignore[misc]
        raise NotVerified(code, f"{place}: {error}") from None
