"""The places in which a shared check is used."""

from ..model import Place

FILES = [Place(f"the {name}", via=(f"read_text.name == '{name}'",)) for name in ("formula", "certificate")]

AF_STRUCTURE = Place("af by structure", "af structure")
CELLS_STRUCTURE = Place("equal-cells by structure", "equal-cells structure")
STOCK_STRUCTURE = Place("stock by structure", "stock structure")
STRUCTURES = [AF_STRUCTURE, CELLS_STRUCTURE, STOCK_STRUCTURE]
AF_LISTING = Place("af by listing", "af listing", ("audit",))
CELLS_LISTING = Place("equal-cells by listing", "equal-cells listing", ("audit",))
STOCK_LISTING = Place("stock by listing", "stock listing", ("audit",))
LISTINGS = [AF_LISTING, CELLS_LISTING, STOCK_LISTING]

EXACT = Place("exact", "exact")
SAMPLED = Place("sampled", "sampled")
BOUNDS = Place("bounds", "bounds", since=3)
POINTS = Place("points", "points", since=3)
SAMPLED_FORMATS = [Place(f"sampled in format {n}", f"sampled {n}", since=n) for n in (1, 2)]
HASH_KINDS = [Place(kind, kind) for kind in ("af", "equal-cells", "stock")]
AUDITS = [*STRUCTURES, *(place._replace(via=()) for place in LISTINGS), EXACT, BOUNDS, POINTS]
AUDITS += SAMPLED_FORMATS


def graph_of_bounds(side: str, check: str) -> Place:
    """Return the place in which the graph below, or the graph above, is read, weighed or checked."""
    is_read = f"read_nodes and read_nodes.text is audit.witness['{side}']"
    is_weighed = f"Weighing and Weighing.nodes is audit.{side}"
    return BOUNDS.within(f"the graph {side}", f"{is_read} or {is_weighed} or {check}")


BELOW = graph_of_bounds("below", "require_models")
ABOVE = graph_of_bounds("above", "require_implied and audit")
GRAPHS = [EXACT, BELOW, ABOVE]


def step(name: str) -> Place:
    return Place(f"the step {name}", via=("replay", f"replay.step['step'] == '{name}'"), since=2)


SUPPORTS = [*LISTINGS, SAMPLED._replace(via=("audit",)), step("count")]


def sides(af: Place) -> list[Place]:
    return [
        af.within("the isolating side", "require_isolating"),
        af.within("the covering side", "require_covering"),
    ]


STRUCTURE_HASHES = [*sides(AF_STRUCTURE), CELLS_STRUCTURE, STOCK_STRUCTURE]
LISTED_HASHES = [*sides(AF_LISTING), CELLS_LISTING, STOCK_LISTING]
ADDED_ROWS = [
    CELLS_STRUCTURE.within("isolating_rows", "require_isolating"),
    CELLS_STRUCTURE.within("covering_rows", "require_covering"),
]

FLAGS = [
    Place("--assume", via=("literals_of", "literals_of.items is decide.request.assume"), since=2),
    Place("--assume-not", via=("literals_of", "literals_of.items is decide.request.assume_not"), since=2),
    Place("--show", via=("variables_of", "variables_of.parts is decide.request.show"), since=2),
    Place("--weight", via=("probabilities",), since=3),
    Place("--each", via=("asked_for", "asked_for.parts is decide.request.each"), since=3),
    Place("--fixed", via=("asked_for", "asked_for.parts is decide.request.fixed"), since=3),
]
