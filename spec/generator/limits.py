"""Vectors for the limits on work (section 8), and for admitting rules (section 9.1)."""

import bz2
from fractions import Fraction

from . import bounds, idle, points, weights
from .reductions import NOTHING, eliminate, graph
from .sampled import sampled
from .suite import CHOICE, EITHER, Cnf, Json, Suite, counting, encode, in_format_2, listing, words
from .witnesses import ANY, MIRROR, af, polynomial


def packed(document: Json) -> bytes:
    return bz2.compress(encode(document))


def add_to(suite: Suite) -> None:
    add_sizes(suite)
    add_weights(suite)
    add_rules(suite)


def add_sizes(suite: Suite) -> None:
    suite.begin("8", *ANY)
    honest = in_format_2(counting(CHOICE))
    long = honest | {"claim": honest["claim"] | {"lower": f"1{'0' * 631_306}/1{'0' * 631_306}"}}
    why = "It is 1, but is written with over 2^21 bits."
    suite.fails("fraction-long", "fraction-limit", "limit", why, CHOICE, packed(long))

    cnf, many = graph(Cnf(0, []), NOTHING * (2**21 + 1), 1)
    suite.fails("graph-many-nodes", "graph-limit", "limit", "It is one node too many.", cnf, packed(many))

    cnf, repeats = graph(MIRROR, NOTHING, 2, eliminate("2 " * 1000))
    suite.passes("list-repeats", "A list may repeat a word.", cnf, repeats)
    cnf, repeats = graph(MIRROR, NOTHING, 2, eliminate("2 " * (10**7 + 1)))
    suite.fails("list-long", "list-limit", "limit", "It is one word too many.", cnf, packed(repeats))

    units = Cnf(15, [[v] for v in range(1, 16)])
    wide = polynomial(f"{2**1023 + 1:x}", *["3"] * 138)
    case = af(units, listing(words(units.counted)), (0, [wide]), (0, []), (0, 1), copies=64)
    suite.fails("hash-long", "hash-limit", "limit", "137 * 960 * 1023 terms are over 2^27.", *case)


def add_weights(suite: Suite) -> None:
    suite.begin("14.2")
    honest = weights.graph(EITHER, {1: Fraction(2**2**13)})
    line = b"c p weight 1 2^8192\n"
    start = EITHER.canonical + b"c p weight -1 1\n"
    most, more = (bz2.compress(start + line * repeats) for repeats in (1024, 1025))
    suite.passes("weights-most", "They have 2^23 bits between them.", most, honest)
    suite.fails("weights-too-many", "weight-limit", "limit", "A repeated weight counts again.", more, honest)
    vast = EITHER.canonical + f"c MUST MULTIPLY BY 2^{2**24 + 1}\n".encode()
    suite.fails("multiplier-vast", "weight-limit", "limit", "It is one bit too many.", vast, counting(EITHER))
    few = b"p cnf 3 0\nw 1 -1\n"
    why = "The default weight counts for each literal that gets it."
    flags = "--default-weight", f"2^{2**21 + 1}"
    suite.fails("weights-default-vast", "weight-limit", "limit", why, few, honest, *flags)


def add_rules(suite: Suite) -> None:
    suite.begin("9.1", *ANY)
    cnf, reduced = graph(MIRROR, NOTHING, 2, eliminate("2"))
    halves = weights.given("1:1/2 -1:1/2")
    weighted = EITHER.canonical + weights.lines(halves)
    cases: list[tuple[str, Cnf | bytes, Json, list[str], list[str]]] = [
        ("hashing", CHOICE, counting(CHOICE), [], []),
        ("graph", *graph(CHOICE, weights.GRAPHS[CHOICE.digest], 4), [], []),
        ("sampled", *sampled([[1, 2, 3]] * 20, EITHER, [1, 2], 0), [], []),
        ("reduction", cnf, reduced, [], ["graph"]),
        ("weights", weighted, weights.graph(EITHER, halves), [], ["graph"]),
        ("questions", CHOICE, counting(CHOICE), ["--show", "1-3"], ["hashing"]),
        ("idle", *idle.graph(idle.SETTLED, idle.AND, idle.SETTLED_NODES, 5), [], ["graph"]),
        ("bounds", *bounds.between(EITHER, "/1//;", NOTHING, 2, 4), [], ["graph"]),
        ("points", *points.Trial(EITHER).case(), [], []),
        ("each", *graph(EITHER, "1///|-1/2//;", 3), ["--each", "1"], ["graph", "questions"]),
    ]
    for rule, formula, document, question, others in cases:
        needed, flags = sorted([rule, *others]), [*ANY, *question, "--rules"]
        why = "The verdict needs just these."
        suite.passes(f"rules-{rule}", why, formula, document, *flags, ",".join(needed), rules=needed)
        rest = ",".join(case[0] for case in cases if case[0] != rule)
        why = "All the others are admitted."
        suite.fails(f"rules-without-{rule}", "rule", "rule", why, formula, document, *flags, rest)
    why = "Weight lines that are not read need no rule."
    suite.passes("rules-ignored", why, weighted, counting(EITHER), "--ignore-weights", rules=["hashing"])
    misspelled = CHOICE, counting(CHOICE), "--rules", "hashing,grph"
    suite.fails("rules-unknown", "rule-names", "usage", "No rule has that name.", *misspelled)


def add_variants(suite: Suite) -> None:
    """Add a vector for each clause of the limits that have several."""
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
