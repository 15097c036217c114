"""Vectors for the limits of section 8 that have several clauses."""

from ..limits import packed
from ..suite import CHOICE, Cnf, Suite, counting, in_format_2, listing, words
from ..witnesses import ANY, af, polynomial


def add_to(suite: Suite) -> None:
    suite.version = 3
    suite.begin("8", *ANY)
    honest, vast = in_format_2(counting(CHOICE)), "1" + "0" * 631_306
    for name, claim in ("p", {"upper": f"{vast}/3"}), ("q", {"lower": f"3/{vast}"}):
        document = packed(honest | {"claim": honest["claim"] | claim})
        why = f"Only {name} is too long."
        suite.fails(f"fraction-long-{name}", "fraction-limit", "limit", why, CHOICE, document)

    units = Cnf(15, [[v] for v in range(1, 16)])
    side = 0, [polynomial(f"{2**1023 + 1:x}", *["3"] * 70)]
    case = af(units, listing(words(units.counted)), side, side, (1, 1), copies=64)
    suite.fails("hashes-long-together", "hash-limit", "limit", "Each side has just over 2^26 terms.", *case)
