"""Vectors for section 20. The lists are by brute force."""

from . import bounds, weights
from .reductions import NOTHING, graph, units, xor_file
from .suite import CHOICE, CONFLICT, Cnf, Json, Suite, counting
from .witnesses import ANY

# No single clause shows that 2 is core or that 4 is dead. 1 and 6 do not occur.
FORCED = Cnf(6, [[2, 3], [2, -3], [-4, 5], [-2, -4, -5]])


def lists(cnf: Cnf, asked: list[int]) -> Json:
    models = cnf.models(cnf.occurring)
    values = {v: {model >> i & 1 for model in models} for i, v in enumerate(cnf.occurring)}
    return {
        "dead": [v for v in asked if not models or values.get(v) == {0}],
        "core": [v for v in asked if values.get(v) == {1}],
    }


def add_to(suite: Suite) -> None:
    suite.begin("20", "--fixed", "all")
    plain, found = counting(FORCED), lists(FORCED, [1, 2, 3, 4, 5, 6])
    suite.passes("fixed", "2 is core, and 4 is dead.", FORCED, plain, **found)
    suite.passes(
        "fixed-neither", "Both lists are empty.", CHOICE, counting(CHOICE), **lists(CHOICE, [1, 2, 3])
    )
    void = Cnf(3, CONFLICT.clauses)
    suite.passes("fixed-no-model", "Even 3 is dead.", void, counting(void), **lists(void, [1, 2, 3]))

    named, flags = FORCED.canonical + b"c 4 roof\n", ("--fixed", "roof,1", "--fixed", "5-6")
    why = "The lists add up, and leave out 2."
    suite.passes("fixed-list", why, named, plain, *flags, **lists(FORCED, [1, 4, 5, 6]))
    shown = Cnf(6, FORCED.clauses, [3, 4])
    suite.passes("fixed-shown", "2 is not counted.", shown, counting(shown), **lists(shown, [3, 4]))
    why = "It may be asked about all the same."
    suite.passes("fixed-hidden", why, shown, counting(shown), "--fixed", "2", **lists(shown, [2]))
    assumed, flags = Cnf(3, [*CHOICE.clauses, [-3]]), ("--fixed", "all", "--assume-not", "3")
    why = "The assumption decides the others."
    suite.passes("fixed-assumed", why, CHOICE, counting(assumed), *flags, **lists(assumed, [1, 2, 3]))
    text, parities = xor_file(2, [[1, 2], [-1]])
    why = "An auxiliary variable is never asked about."
    suite.passes("fixed-xor", why, text, counting(parities), **lists(parities, [1, 2]))

    why, no_work = "The certificate shows next to nothing.", bounds.between(FORCED, "", NOTHING, 0, 64)
    suite.passes("fixed-any-bounds", why, *no_work, "--fixed", "all", *ANY, **found)
    reduced = graph(FORCED, NOTHING, 16, units("2 -4"))
    suite.passes("fixed-reduced", "They are of the file, before any step.", *reduced, **found)
    never = weights.given("1:0 -1:1 0:0")
    weightless = CHOICE.canonical + weights.lines(never), weights.graph(CHOICE, never)
    suite.passes("fixed-weighted", "A weight of 0 kills nothing.", *weightless, **lists(CHOICE, [1, 2, 3]))

    why, flags = "The lists are given all the same.", ("--fixed", "all", "--at-most", "1")
    suite.fails("fixed-threshold", "gate", "at-most", why, FORCED, plain, *flags, **found)
    false = plain | {"claim": dict.fromkeys(plain["claim"], "1")}
    suite.fails("fixed-false-claim", "claim", "claim", "The certificate is still checked.", FORCED, false)
    suite.fails("fixed-undeclared", "question-variable", "usage", "V is 6.", FORCED, plain, "--fixed", "7")

    asking, needed = (FORCED, plain, "--fixed", "2", "--rules"), ["fixed", "hashing", "questions"]
    suite.passes("rules-fixed", "The verdict needs just these.", *asking, ",".join(needed), rules=needed)
    why = "The other two are admitted."
    suite.fails("rules-without-fixed", "rule", "rule", why, *asking, "hashing,questions")
