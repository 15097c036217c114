"""Vectors for section 7: the claim, and the user's limits."""

from .bounds import HALF, between, with_weights
from .checks import in_af, in_cells, in_sampled, in_stock
from .forgeries import BIT
from .points import Trial
from .reductions import NOTHING
from .sampled import sampled
from .suite import CONFLICT, EITHER, Cnf, Json, Suite, certificate, counting, in_format_2
from .weights import for_weights, given, graph, lines
from .witnesses import ANY

FORTY_FIVE = Cnf(6, [[1, 2], [3, 4, 5, 6]])


def claiming(lower: int, estimate: int, upper: int, cnf: Cnf = FORTY_FIVE) -> tuple[Cnf, Json]:
    return cnf, certificate(cnf, "equal-cells", counting(cnf)["witness"], lower, upper, estimate)


def add_to(suite: Suite) -> None:
    passes, fails = suite.passes, suite.fails
    suite.begin("7")
    passes("claim-weaker", "A claim may be wider than the witness shows.", *claiming(40, 41, 50))
    fails("claim-high", "claim", "claim", "The count is 45.", *claiming(46, 46, 50))
    fails("claim-low", "claim", "claim", "The count is 45.", *claiming(40, 44, 44))
    fails("estimate-above", "claim", "claim", "The estimate is above the bounds.", *claiming(45, 46, 45))
    fails("estimate-below", "claim", "claim", "The estimate is below them.", *claiming(45, 44, 45))
    vast, count = Cnf(3002, [[1, 2]]), 3 << 3000
    passes("claim-vast", "3 * 2^3000 is beyond a float.", *claiming(count, count, count, vast))
    fails(
        "claim-vast-off",
        "claim",
        "claim",
        "It is off by one.",
        *claiming(count + 1, count + 1, count + 1, vast),
    )
    fails(
        "claim-without-free",
        "claim",
        "claim",
        "A free variable doubles the count.",
        *claiming(3, 3, 3, Cnf(3, [[1, 2]])),
    )
    passes("factor-16", "The default factor, on both sides.", *claiming(3, 48, 768))
    fails("factor-upper", "factor", "factor", "The upper bound is just too far.", *claiming(3, 48, 769))
    fails("factor-lower", "factor", "factor", "The lower bound is just too far.", *claiming(3, 49, 768))
    fails("factor-no-lower", "factor", "factor", "A lower bound of 0 meets no factor.", *claiming(0, 45, 45))
    passes("factor-any", "The user may admit that.", *claiming(0, 45, 45), "--max-factor", "any")
    passes("factor-zero", "A count of 0 is exact.", *claiming(0, 0, 0, CONFLICT), "--max-factor", "1")
    passes(
        "factor-decimal",
        "63 / 45 is exactly 1.4, which no float is.",
        *claiming(45, 45, 63),
        "--max-factor",
        "1.4",
    )
    fails(
        "factor-one",
        "factor",
        "factor",
        "The claim is not exact.",
        *claiming(45, 45, 46),
        "--max-factor",
        "1",
    )
    passes(
        "gate", "Both gates include their ends.", *claiming(40, 45, 50), "--at-least", "40", "--at-most", "50"
    )
    fails(
        "gate-least",
        "gate",
        "at-least",
        "The gate looks at the bound.",
        *claiming(40, 45, 50),
        "--at-least",
        "41",
    )
    fails(
        "gate-most",
        "gate",
        "at-most",
        "The gate looks at the bound.",
        *claiming(40, 45, 50),
        "--at-most",
        "49",
    )
    fails(
        "gate-zero", "gate", "at-most", "0 is a gate like any other.", *claiming(45, 45, 45), "--at-most", "0"
    )
    passes("certain", "This kind is deterministic.", *claiming(45, 45, 45), "--deterministic")
    fails(
        "uncertain",
        "deterministic",
        "not-deterministic",
        "This one is not.",
        *sampled([[1, 2, 3]] * 20, EITHER, [1, 2], 0),
        "--deterministic",
    )

    suite.begin("9")
    passes("timeout", "SECONDS may have a fraction.", *claiming(45, 45, 45), "--timeout", "600.5")
    for name, seconds in ("zero", "0"), ("word", "soon"):
        why = "SECONDS is a number above 0."
        fails(f"timeout-{name}", "arguments", "usage", why, *claiming(45, 45, 45), "--timeout", seconds)


def add_weighted_variants(suite: Suite) -> None:
    """Add the faults of a weighted claim, for each kind of witness (section 14.4)."""
    suite.version = 2
    suite.begin("14.4", *ANY)
    for kind, build in ("af", in_af), ("cells", in_cells), ("stock", in_stock), ("sampled", in_sampled):
        document = in_format_2(build(BIT, [1], 1, {})[1])
        least = int(document["claim"]["lower"])
        for name, why, pairs, lower, upper in (
            ("weights", "The claim leaves out the weights: the count is 200.", "1:100 -1:100", 0, 99),
            ("negative-m", "A negative M makes the count weighted.", "0:-1", -least, -least),
        ):
            weights = given(pairs)
            claim = {"lower": str(lower), "estimate": str(lower), "upper": str(upper)}
            weighted = for_weights(document, BIT, weights, 0) | {"claim": claim}
            suite.fails(
                f"{kind}-with-{name}",
                "weighted-kind",
                "witness",
                why,
                BIT.canonical + lines(weights),
                weighted,
            )

    halves = given("1:1/2 -1:1/2")
    low = graph(EITHER, halves, claim=1)
    suite.fails(
        "weighted-upper", "claim", "claim", "The count is 3/2.", EITHER.canonical + lines(halves), low
    )

    suite.version = 3
    half = between(EITHER, HALF, NOTHING, 0, 0)
    for name, why, lower, upper in (
        ("lower", "The graph below weighs 1, and the count is 3/2.", 2, 2),
        ("upper", "The graph above weighs 2, and the count is 3/2.", 1, 1),
    ):
        case = with_weights(*half, "1:1/2 -1:1/2", lower, upper)
        suite.fails(f"bounds-weighted-{name}", "claim", "claim", why, *case)
    negative = Trial(BIT, "0:-1").claiming(-2, -2)
    suite.fails(
        "points-negative-m", "negative-kind", "witness", "M is negative, and the count right.", *negative
    )


def add_factor_variant(suite: Suite) -> None:
    """Add a factor below 1, with an exact claim."""
    suite.version = 1
    suite.begin("9")
    why = "F is at least 1, even for an exact claim."
    suite.fails("factor-half", "arguments", "usage", why, EITHER, counting(EITHER), "--max-factor", "0.5")
