"""Read a feature's attributes, of which only `abstract` and constraints matter."""

from collections.abc import Iterator
from typing import NamedTuple

from ...description import Constraint
from ...errors import require
from .constraints import read_constraint
from .cursor import Cursor
from .lines import CLOSERS


class Attributes(NamedTuple):
    is_abstract: bool
    constraints: list[Constraint]


def read_attributes(cursor: Cursor, prefix: str) -> Attributes:
    is_abstract = False
    constraints = []
    if cursor.peek() == "{":
        for _ in items(cursor, "{"):
            if cursor.accept("constraint"):
                constraints.append(read_constraint(cursor, prefix))
            elif cursor.accept("constraints"):
                for _ in items(cursor, "["):
                    constraints.append(read_constraint(cursor, prefix))
            else:
                if cursor.name() == "abstract":
                    is_abstract = cursor.peek() in (",", "}", "true")
                skip_value(cursor)
    return Attributes(is_abstract, constraints)


def items(cursor: Cursor, opener: str) -> Iterator[None]:
    """Consume a bracketed list, and yield at each item for the caller to read it."""
    cursor.expect(opener)
    while not cursor.accept(CLOSERS[opener]):
        yield
        if cursor.peek() != CLOSERS[opener]:
            cursor.expect(",")


def skip_value(cursor: Cursor) -> None:
    """Move the cursor past an attribute's value, if the attribute has one."""
    if cursor.is_at("number", "string", "quoted") or cursor.peek() in ("true", "false"):
        cursor.take()
    elif cursor.peek() in ("{", "["):
        cursor.take()
        depth = 1
        while depth > 0:
            token = cursor.take()
            cause = "a constraint within the value of an attribute is not read"
            require(token.text not in ("constraint", "constraints"), token.place, cause)
            depth += token.text in CLOSERS
            depth -= token.text in CLOSERS.values()
