"""The error that refuses a model, and the wording that its messages share."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from typing import NamedTuple

LONGEST_CAUSE = 2000
MOST_LISTED = 20


class Place(NamedTuple):
    file: str
    line: int | None = None  # None if the file as a whole is meant

    def __str__(self) -> str:
        return self.file if self.line is None else f"{self.file}: line {self.line}"


class ModelError(Exception):
    """The model is refused. As text, this is one printable line with the place."""

    def __init__(self, place: Place, cause: str) -> None:
        super().__init__(place, cause)
        self.place = place
        self.cause = cause

    def __str__(self) -> str:
        ending = "..." if len(self.cause) > LONGEST_CAUSE else ""
        return printable(f"{self.place}: {self.cause[:LONGEST_CAUSE]}{ending}")


def printable(text: str) -> str:
    """Escape unprintable characters, such as line ends and terminal codes."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def require(condition: object, place: Place, cause: str) -> None:
    """Raise ModelError with this place and cause, unless the condition holds."""
    if not condition:
        raise ModelError(place, cause)


def unknown(place: Place, kind: str, name: str, known: Iterable[str]) -> ModelError:
    """Return the error for an undefined name, which suggests the nearest known name."""
    by_lower = {other.lower(): other for other in known}
    cause = f"unknown {kind} '{name}'"
    for nearest in get_close_matches(name.lower(), by_lower, n=1, cutoff=0.5):
        cause += f"; did you mean '{by_lower[nearest]}'?"
    return ModelError(place, cause)


def listed(names: Sequence[str], between: str = ", ", most: int = MOST_LISTED) -> str:
    """Join the names, and leave out the middle of a long list."""
    if len(names) > most:
        names = [*names[: most - 1], f"({len(names) - most} more)", names[-1]]
    return between.join(names)
