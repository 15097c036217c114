"""What an omission is, and the places in which one can be made."""

from collections.abc import Sequence
from typing import NamedTuple


class Place(NamedTuple):
    """Some of the uses of a shared check."""

    name: str
    kind: str = ""  # words that describe the certificate: its kind, its method or its format
    via: tuple[str, ...] = ()  # each is part of a line of the verifier that is running
    since: int = 1  # the first format that has this place

    def within(self, name: str, *via: str) -> "Place":
        return self._replace(name=f"{name} of {self.name}", via=self.via + via)


ANYWHERE = Place("any certificate")


class Omission(NamedTuple):
    """Where `when` holds, a module has the expression `weaker` in place of `check`."""

    tag: str  # of the MUST in the spec
    what: str  # the fault that gets through
    check: str
    places: Sequence[Place] = (ANYWHERE,)
    when: str = "True"
    weaker: str = "True"
    since: int = 1  # the first format in which there can be such a fault


FILES = [Place("the formula", via=("read_text(formula",)), Place("the certificate", via=("read_text(cert",))]

AF_STRUCTURE = Place("af by structure", "af structure")
CELLS_STRUCTURE = Place("equal-cells by structure", "equal-cells structure")
STOCK_STRUCTURE = Place("stock by structure", "stock structure")
STRUCTURES = [AF_STRUCTURE, CELLS_STRUCTURE, STOCK_STRUCTURE]
AF_LISTING = Place("af by listing", "af listing", ("hashing.audit",))
CELLS_LISTING = Place("equal-cells by listing", "equal-cells listing", ("hashing.audit",))
STOCK_LISTING = Place("stock by listing", "stock listing", ("hashing.audit",))
LISTINGS = [AF_LISTING, CELLS_LISTING, STOCK_LISTING]

EXACT = Place("exact", "exact")
SAMPLED = Place("sampled", "sampled")
BOUNDS = Place("bounds", "bounds", since=3)
POINTS = Place("points", "points", since=3)
SAMPLED_FORMATS = [Place(f"sampled in format {n}", f"sampled {n}", since=n) for n in (1, 2)]
HASH_KINDS = [Place(kind, kind) for kind in ("af", "equal-cells", "stock")]
AUDITS = [*STRUCTURES, *(place._replace(via=()) for place in LISTINGS), EXACT, BOUNDS, POINTS]
AUDITS += SAMPLED_FORMATS

BELOW = BOUNDS.within("the graph below", "below")
ABOVE = BOUNDS.within("the graph above", "above")
GRAPHS = [EXACT, BELOW, ABOVE]

SUPPORTS = [
    *LISTINGS,
    SAMPLED._replace(via=("sampled.audit",)),
    Place("the step count", via=("read_support(formula, step)",), since=2),
]


def sides(af: Place) -> list[Place]:
    return [af.within("the isolating side", "[af-isolate]"), af.within("the covering side", "[af-cover]")]


STRUCTURE_HASHES = [*sides(AF_STRUCTURE), CELLS_STRUCTURE, STOCK_STRUCTURE]
LISTED_HASHES = [*sides(AF_LISTING), CELLS_LISTING, STOCK_LISTING]
ADDED_ROWS = [
    CELLS_STRUCTURE.within("isolating_rows", "[isolating]"),
    CELLS_STRUCTURE.within("covering_rows", "[covering]"),
]

FLAGS = [
    Place("--assume", via=("question.assume)",), since=2),
    Place("--assume-not", via=("question.assume_not)",), since=2),
    Place("--show", via=("question.show)",), since=2),
    Place("--weight", via=("questions.chances",), since=3),
    Place("--each", via=("request.each, rules",), since=3),
    Place("--fixed", via=("request.fixed, rules",), since=3),
]
