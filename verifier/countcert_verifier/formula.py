"""A formula as the audits see it, and the names by which a witness refers to it."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from itertools import chain

from .errors import NotVerified

Clause = tuple[int, ...]
Bounds = tuple[int, int]


class Formula:
    """The variables that occur are renumbered 1..size, so that gaps cost the solver nothing.

    `labels` has the file's number of each variable. The file's count is `scale` times that of the clauses.
    """

    def __init__(
        self, clauses: list[Clause], counted: Collection[int], labels: Sequence[int], scale: int
    ) -> None:
        used = sorted(set(map(abs, chain.from_iterable(clauses))))
        dense = {sign * old: sign * new for new, old in enumerate(used, 1) for sign in (1, -1)}
        self.size = len(used)
        self.clauses = [tuple(map(dense.__getitem__, clause)) for clause in clauses]
        self.labels = [0, *(labels[variable] for variable in used)]
        self.names = {str(labels[x] if x > 0 else -labels[-x]): new for x, new in dense.items()}
        self.projection = [dense[variable] for variable in used if variable in counted]
        self.free = len(counted) - len(self.projection)
        self.scale = scale << self.free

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
