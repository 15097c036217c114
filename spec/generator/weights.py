"""Vectors for section 14. Counts are by brute force, and a forgery claims what carelessness would derive."""

import bz2
import hashlib
from fractions import Fraction
from math import prod

from .reductions import ECHELON, NOTHING, count, eliminate, units, xor_file
from .suite import CHOICE, EITHER, GATE, Cnf, Json, Suite, counting, in_format_2
from .witnesses import MIRROR, by_rows

Weights = dict[int, Fraction]  # by literal, with the multiplier under 0
GRAPHS = {EITHER.digest: "1///|-1/2//;", CHOICE.digest: "1/3//|-1/2//;", MIRROR.digest: "1//2/|-1//-2/;"}


def given(text: str) -> Weights:
    """From pairs such as `1:0.3 -1:7/10`."""
    return {int(x): Fraction(w) for x, w in (pair.split(":") for pair in text.split())}


def lines(weights: Weights) -> bytes:
    return "".join(
        f"c p weight {x} {w} 0\n" if x else f"c MUST MULTIPLY BY {w}\n" for x, w in weights.items()
    ).encode()


def weighted_count(cnf: Cnf, weights: Weights) -> Fraction:
    shown = range(1, cnf.variables + 1) if cnf.shown is None else cnf.shown
    free = prod(weights.get(v, 1) + weights.get(-v, 1) for v in shown if v not in cnf.occurring)
    models = ([v if x >> i & 1 else -v for i, v in enumerate(cnf.counted)] for x in cnf.models(cnf.counted))
    return Fraction(weights.get(0, 1) * free * sum(prod(weights.get(x, 1) for x in m) for m in models))


def for_weights(document: Json, cnf: Cnf, weights: Weights, claim: object, weighted: bool = True) -> Json:
    more = [f"w {x} {w.numerator:x}/{w.denominator:x}\n" for x, w in sorted(weights.items()) if w != 1]
    digest = hashlib.sha256(cnf.canonical + "".join(more).encode()).hexdigest()
    formula = {"sha256": digest, "free_variables": cnf.free} | ({"weighted": True} if weighted else {})
    return in_format_2(document) | {"formula": formula, "claim": dict.fromkeys(document["claim"], str(claim))}


def graph(cnf: Cnf, weights: Weights, nodes: str = "", *steps: Json, claim: object = None) -> Json:
    witness = {"algorithm": "exact", "witness": {"nodes": nodes or GRAPHS[cnf.digest]}}
    claimed = weighted_count(cnf, weights) if claim is None else claim
    return for_weights(counting(cnf) | witness, cnf, weights, claimed) | {"reduction": list(steps)}


def add_to(suite: Suite) -> None:
    add_numbers(suite)
    add_lines(suite)
    add_verdicts(suite)
    add_multipliers(suite)
    add_reductions(suite)


def add_numbers(suite: Suite) -> None:
    def case(word: str, value: str) -> tuple[bytes, Json]:
        text = f"c p weight 1 {word} 0\nc p weight -1 1 0\n".encode()
        return EITHER.canonical + text, graph(EITHER, given(f"1:{value}"))

    suite.begin("14.1")
    for name, word, value in (
        ("decimal", "0.1", "1/10"),
        ("point-first", "+.5", "1/2"),
        ("point-last", "007.", "7"),
        ("exponent", "-2.5E-6", "-1/400000"),
        ("tiny", "1e-0400", "1e-400"),
        ("fraction", "-2/04", "-1/2"),
        ("power", "2**10", "1024"),
        ("longest", "1." + "0" * 99_998, "1"),
    ):
        suite.passes(f"number-{name}", f"That is exactly {value}.", *case(word, value))
    for name, word in (
        ("word", "nan"),
        ("point", "."),
        ("comma", "0,5"),
        ("over-zero", "1/00"),
        ("decimal-fraction", "0.5/2"),
        ("long-exponent", "1e-999999999"),
        ("negative-power", "2^-1"),
        ("wide-digit", "\uff11"),
    ):
        suite.fails(f"number-{name}", "number", "weights", "That is no number.", *case(word, "1"))
    too_long = case("1." + "0" * 99_999, "1")
    suite.fails("number-too-long", "number-length", "weights", "It has 100,001 characters.", *too_long)


def add_lines(suite: Suite) -> None:
    def reads(name: str, why: str, text: str, pairs: str, *flags: str, cnf: Cnf = EITHER) -> None:
        suite.passes(name, why, text.encode() + b"\n" + cnf.canonical, graph(cnf, given(pairs)), *flags)

    def refuses(name: str, rule: str, why: str, text: str, pairs: str = "") -> None:
        suite.fails(name, rule, "weights", why, EITHER.canonical + text.encode(), graph(EITHER, given(pairs)))

    suite.begin("14.2")
    reads("weight-task", "With no weight given, all are 1.", "c t wmc", "")
    reads("weight-pair", "The 0 may be missing.", "c p weight 1 3\nc p weight -1 0 0", "1:3 -1:0")
    reads("weight-complement", "The other literal gets the rest.", "c p weight -2 0.3 0", "-2:0.3 2:0.7")
    reads("weight-again", "The values are equal.", "c p weight 1 .5\nw 1 1/2\nw 2 -1.0 0", "1:.5 -1:.5")
    reads("weight-cachet", "Any number is a chance.", "w 1 0.3\nw 2 5", "1:0.3 -1:0.7 2:5 -2:-4")
    pairs = "1:0.3 -1:0.7 2:.5 -2:.5"
    reads("weight-default", "Variable 2 has no line.", "w 1 0.3", pairs, "--default-weight", "0.5")
    reads("weight-default-idle", "There is no w line.", "c t wmc", "", "--default-weight", "0.5")
    reads("weight-list", "Two numbers a variable.", "c weights 2 3 5 7", "1:2 -1:3 2:5 -2:7")
    reads("weight-hidden", "It is only in the digest.", "c p weight 2 5 0", "2:5", cnf=MIRROR)
    prose = b"c weights are elsewhere\n" + EITHER.canonical
    suite.passes("weight-prose", "That is a comment.", prose, counting(EITHER))
    for name, line in (
        ("complex", "c p complex 1"),
        ("two-numbers", "c p weight 1 0.5 0.5 0"),
        ("imaginary", "c p weight 1 0.5+1i 0"),
        ("distribution", "c p distribution 0.5 0.5"),
        ("padded-literal", "c p weight 01 0.5"),
        ("no-number", "c p weight 1"),
        ("literal-zero", "c p weight 0 2 0"),
        ("negative-variable", "w -1 0.5\nw 2 -1"),
        ("short-list", "c weights 1 1 1"),
        ("no-multiplier", "c MUST MULTIPLY BY"),
    ):
        refuses(f"weight-{name}", "weight-line", "No form fits the line.", line)
    refuses("weight-undeclared", "weight-declared", "V is 2.", "c p weight -3 0.5 0", "-3:0.5")
    refuses(
        "weight-differs", "weight-same", "-1 has two.", "w 1 0.3\nw 2 -1\nc p weight -1 0.6", "1:.3 -1:.7"
    )
    refuses("multiplier-differs", "weight-same", "M has two.", "c MUST MULTIPLY 2\nc MUST MULTIPLY 3", "0:2")
    refuses("weight-lone-one", "weight-lone", "-1 may weigh 0 or 1.", "c p weight 1 1 0", "-1:0")
    refuses("weight-lone-zero", "weight-lone", "So may it here.", "c p weight 1 0 0", "1:0")
    refuses("weight-no-default", "weight-default", "Variable 2 has no line.", "w 1 0.3", "1:0.3 -1:0.7")
    for name, raw in ("list", b"c weights 1 1 1 1"), ("complex", b"c p complex 1"):
        why = "Format 1 would ignore the weights."
        suite.fails(f"weights-{name}", "weights", "weights", why, EITHER.canonical + raw, counting(EITHER))


def add_verdicts(suite: Suite) -> None:
    weights = given("1:1/10 -1:9/10 2:2 -2:-17 3:1/3 -3:5")
    text, honest = CHOICE.canonical + lines(weights), graph(CHOICE, weights)

    suite.begin("14.3")
    unmarked = for_weights(honest, CHOICE, {}, 4, weighted=False)
    for name, why, formula, document in (
        ("other", "One weight differs.", CHOICE.canonical + lines(weights | given("-3:6")), honest),
        ("none", "The file has no weights.", CHOICE.canonical, graph(CHOICE, {})),
        ("unmarked", "The count is weighted, if only by ones.", CHOICE.canonical + b"c t wmc", unmarked),
        ("multiplier", "The file has a multiplier.", CHOICE.canonical + lines(given("0:2")), unmarked),
    ):
        suite.fails(f"weighted-{name}", "weighted-digest", "digest", why, formula, document)
    why = "The user asked for the unweighted count."
    suite.fails("weighted-ignored", "weighted-digest", "digest", why, text, honest, "--ignore-weights")
    suite.passes("weighted-ignored-digest", "No weight is in the digest.", text, unmarked, "--ignore-weights")
    example = given("2:0.1 -2:-17 0:0")
    suite.passes(
        "weighted-example", "The spec's lines.", EITHER.canonical + lines(example), graph(EITHER, example)
    )

    suite.begin("14.4")
    suite.passes("weighted", "Each branch lacks a variable.", text, honest, type="wmc")
    truth = weighted_count(CHOICE, weights)
    near = graph(CHOICE, weights, claim=truth + Fraction(1, 10**30))
    suite.fails("weighted-near", "claim", "claim", "No float tells it from the count.", text, near)
    below = graph(CHOICE, given("0:-1")) | {"claim": {"lower": "-5", "estimate": "-4", "upper": "-4"}}
    why = "The claim is negative, and not exact."
    suite.fails("weighted-inexact", "factor", "factor", why, CHOICE.canonical + lines(given("0:-1")), below)
    longer = graph(CHOICE, weights, claim=f"{2 * truth.numerator}/{2 * truth.denominator}")
    suite.passes("weighted-terms", "The report is in lowest terms.", text, longer, **honest["claim"])
    wide = Cnf(4, CHOICE.clauses)
    for name, why, cnf, pairs in (
        ("free", "Variable 4 is free.", wide, "4:1/3 -4:1/7"),
        ("zero", "The weights cancel.", wide, "4:1 -4:-1"),
        ("negative", "An exact claim meets every factor.", wide, "4:1 -4:-5/2"),
        ("negative-multiplier", "That makes it weighted.", wide, "0:-3"),
    ):
        document = graph(cnf, given(pairs), GRAPHS[CHOICE.digest])
        suite.passes(f"weighted-{name}", why, cnf.canonical + lines(given(pairs)), document)
    shown = given("1:1/3 -1:1/5")
    formula = MIRROR.canonical + lines(shown)
    suite.passes("weighted-projected", "Only 1 weighs.", formula, graph(MIRROR, shown), type="pwmc")
    halves = given("1:1/2 -1:1/4")
    listed = for_weights(counting(EITHER), EITHER, halves, "3/4")
    why = "A listing counts 3, and does not weigh."
    suite.fails("weighted-listing", "weighted-kind", "witness", why, EITHER.canonical + lines(halves), listed)
    both = "--at-least", str(truth), "--at-most", str(truth)
    suite.passes("weighted-gate", "A gate may be a fraction.", text, honest, *both)
    why = "It may have an exponent."
    suite.fails(
        "weighted-gate-most", "gate", "at-most", why, text, honest, "--at-most", "1e-6", gate="violated"
    )


def add_multipliers(suite: Suite) -> None:
    suite.begin("14.4")
    eight, old = given("0:8"), counting(CHOICE)
    product: Json = dict.fromkeys(old["claim"], "32")
    for name, line in ("power", b"c MUST MULTIPLY BY 2**3"), ("misspelled", b"c MUST MUTIPLY 8 0"):
        new = for_weights(old, CHOICE, eight, 32, weighted=False)
        suite.passes(f"multiplier-{name}", "Any kind has it.", CHOICE.canonical + line, new, type="mc")
    text = CHOICE.canonical + lines(eight)
    suite.passes("multiplier-kept", "It is no weight.", text + b"w 1 0.3", new, "--ignore-weights")
    suite.passes("multiplier-format-1", "The claim of 4 is multiplied.", text, old, **product)
    why = "The gate looks at the product."
    suite.fails("multiplier-gate", "gate", "at-most", why, text, old, "--at-most", "31", **product)
    short = for_weights(old, CHOICE, eight, 4, weighted=False)
    suite.fails("multiplier-left-out", "claim", "claim", "Format 2 claims the product.", text, short)
    cnf, bounded = by_rows(EITHER, "1;2;", "1;")
    thirds: Json = {"lower": "2/3", "estimate": "2/3", "upper": "4/3"}
    why = "Both bounds are multiplied."
    suite.passes("multiplier-fraction", why, cnf.canonical + lines(given("0:1/3")), bounded, **thirds)
    negative = cnf.canonical + lines(given("0:-1"))
    why = "It is no weight line, and still weighted."
    suite.fails("multiplier-negative-kept", "weights", "weights", why, negative, bounded, "--ignore-weights")
    why = "It would turn the bounds around."
    suite.fails("multiplier-negative", "weights", "weights", why, negative, bounded)


def add_reductions(suite: Suite) -> None:
    def case(cnf: Cnf, pairs: str, nodes: str, *steps: Json, claim: object = None) -> tuple[bytes, Json]:
        return cnf.canonical + lines(given(pairs)), graph(cnf, given(pairs), nodes, *steps, claim=claim)

    suite.begin("14.5")
    forced, primes = Cnf(2, [[1], [1, 2]]), "1:1/2 -1:3 2:5 -2:7"
    suite.passes("weight-unit", "1 weighs, and 2 falls free.", *case(forced, primes, NOTHING, units("1")))
    why = "The unit's weight is left out."
    suite.fails(
        "weight-unit-lost", "claim", "claim", why, *case(forced, primes, NOTHING, units("1"), claim=12)
    )
    why = "Models with 1 weigh 0, so 2 is implied."
    suite.passes("weight-zero-unit", why, *case(EITHER, "1:0 -1:3 2:5 -2:7", NOTHING, units("2 -1")))
    wrong = case(EITHER, "1:0 -1:3 2:5 -2:7", NOTHING, units("1"), claim=0)
    suite.fails("weight-zero-wrong-way", "units-implied", "not-implied", "It is 1 that weighs 0.", *wrong)
    hidden = case(Cnf(2, [[1, 2]], [1]), "2:0 -2:1", NOTHING, units("-2 1"), claim=1)
    suite.fails("weight-zero-hidden", "units-implied", "not-implied", "2 is not counted.", *hidden)
    inputs = count("1 2"), eliminate("3")
    even = primes + " 3:2/3 -3:2/3"
    suite.passes("weight-leaves", "3 weighs 2/3 either way.", *case(GATE, even, NOTHING, *inputs))
    uneven = case(GATE, "3:2 -3:1", NOTHING, *inputs, claim=8)
    suite.fails("weight-leaves-uneven", "weight-leaves", "witness", "3 has two weights.", *uneven)
    back = case(GATE, even, "2/3//|-2/-3//;1///0|-1/-3//;", count("1 2"), count("1 2 3"))
    suite.passes("weight-comes-back", "3 then weighs 1.", *back)
    enters = case(MIRROR, "2:5 -2:7", "1/2//|-1/-2//;", count("1 2"))
    suite.passes("weight-enters", "The file's weights of 2 are not used.", *enters)
    text, cnf = xor_file(3, [[1, 2, 2], [3, -3]])
    weights = given(primes + " 3:1/11 -3:13")
    document = graph(cnf, weights, "/1//;", ECHELON)
    suite.passes("weight-echelon", "2 and 3 fall free.", text + lines(weights), document)


# Each has a place for one number, and gives these weights if that is 10.
LINES = {
    "literal": ("c p weight 1 {} 0\nc p weight -1 1 0\n", "1:10 -1:1"),
    "w": ("w 1 {} 0\nw 2 -1\n", "1:10 -1:-9"),
    "listed": ("c weights 1 1 1 {}\n", "-2:10"),
    "multiplier": ("c t wmc\nc MUST MULTIPLY BY {}\n", "0:10"),
}


def add_variants(suite: Suite) -> None:
    """Add the faults of a number or a weight, on each kind of weight line."""
    suite.version = 2
    add_number_variants(suite)
    add_line_variants(suite)


def add_number_variants(suite: Suite) -> None:
    suite.begin("14.1")
    for name, (line, pairs) in LINES.items():
        document = graph(EITHER, given(pairs))
        text = EITHER.canonical + line.format("1_0").encode()
        suite.fails(
            f"number-in-{name}", "number", "weights", "Some languages read 1_0 as 10.", text, document
        )
        text = bz2.compress(EITHER.canonical + line.format("10".zfill(100_001)).encode())
        suite.fails(
            f"long-in-{name}", "number-length", "weights", "It is one character too many.", text, document
        )


def add_line_variants(suite: Suite) -> None:
    suite.begin("14.2")
    both, w_pairs = "w 1 0.25\nw 2 -1\n", "1:1/4 -1:3/4"
    for name, rule, why, text, pairs in (
        ("literal-padded", "weight-line", "01 is no integer.", "c p weight 01 0.25", w_pairs),
        ("literal-more", "weight-line", "A word follows the 0.", "c p weight 1 0.25 0 0", w_pairs),
        ("w-padded", "weight-line", "01 is no integer.", "w 01 0.25\nw 2 -1", w_pairs),
        ("w-more", "weight-line", "A second weight follows.", "w 1 0.25 0.5\nw 2 -1", w_pairs),
        ("w-zero", "weight-line", "0 is no variable.", both + "w 0 -1", w_pairs),
        (
            "multiplier-more",
            "weight-line",
            "A second number follows.",
            both + "c MUST MULTIPLY BY 1 2",
            w_pairs,
        ),
        ("listed-more", "weight-line", "There are five weights.", "c weights 0.25 0.75 1 1 1", w_pairs),
        ("w-undeclared", "weight-declared", "3 is not declared.", both + "w 3 -1", w_pairs),
        ("w-again", "weight-same", "1 gets another weight.", both + "w 1 0.5", w_pairs),
        ("listed-again", "weight-same", "1 gets another weight.", both + "c weights 1 0.75 1 1", w_pairs),
        ("lone-negative", "weight-lone", "-1 has no weight.", "c p weight 1 -2", "1:-2 -1:3"),
        ("lone-large", "weight-lone", "-1 has no weight.", "c p weight 1 2", "1:2 -1:-1"),
    ):
        formula = EITHER.canonical + text.encode() + b"\n"
        suite.fails(f"line-{name}", rule, "weights", why, formula, graph(EITHER, given(pairs)))
