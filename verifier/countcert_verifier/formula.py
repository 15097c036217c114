"""A formula, its digest (spec section 3), and the names by which a witness refers to it."""

import hashlib
from collections import defaultdict
from collections.abc import Collection, Mapping
from functools import cached_property

from .errors import NotVerified

Clause = tuple[int, ...]
Bounds = tuple[int, int]


class Formula:
    """The variables that occur are renumbered 1..size, so that gaps cost the solvers nothing."""

    def __init__(self, variables: int, clauses: list[Clause], shown: Collection[int]) -> None:
        digest = hashlib.sha256(f"p cnf {variables} {len(clauses)}\n".encode())
        if len(shown) < variables:
            digest.update(" ".join(map(str, ["c p show", *sorted(shown), "0\n"])).encode())
        for clause in clauses:
            digest.update(" ".join(map(str, [*clause, "0\n"])).encode())
        used = sorted({abs(literal) for clause in clauses for literal in clause})
        dense = {sign * old: sign * new for new, old in enumerate(used, 1) for sign in (1, -1)}
        self.size = len(used)
        self.clauses = [tuple(map(dense.__getitem__, clause)) for clause in clauses]
        self.names = {str(old): new for old, new in dense.items()}
        self.projection = [dense[variable] for variable in used if variable in shown]
        self.free = len(shown) - len(self.projection)
        self.sha256 = digest.hexdigest()

    @cached_property
    def occurs(self) -> dict[int, list[int]]:
        """The numbers of each literal's clauses."""
        occurs = defaultdict(list)
        for number, clause in enumerate(self.clauses):
            for literal in clause:
                occurs[literal].append(number)
        return occurs

    def literals(self, text: str) -> list[int]:
        return look_up(self.names, text)


def look_up(names: Mapping[str, int], text: str) -> list[int]:
    """Resolve each word of `text`. Only the names in the table, spelled just so, are accepted."""
    try:
        return [names[word] for word in text.split()]
    except KeyError as error:
        raise NotVerified("witness", f"the witness may not refer to {error} there") from None


def records(text: str) -> list[str]:
    """Split a packed list, in which a semicolon ends each record."""
    return text.split(";")[:-1]
