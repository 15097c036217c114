"""Vectors for section 18. The points are drawn and decided one by one."""

import bz2
import hashlib
from collections import Counter
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from math import ceil, floor, isqrt, lcm, prod

from .bounds import with_weights
from .reductions import count, eliminate, units
from .suite import CONFLICT, EITHER, Cnf, Json, Suite, certificate, in_format_2, in_format_3
from .weights import for_weights, given
from .witnesses import ANY

BATCH = 16384
FINE = "1:0.123457 -1:0.876543 2:5/7 -2:3"  # with so great a total, each point shows in the bounds


@cache
def coins(text: str, chance: Fraction) -> list[bool]:
    """Each point's u is known to lie in an interval, which is halved until the chance is not inside it."""
    above, below = chance.as_integer_ratio()
    streams: list[bytes] = []
    values = []
    for i in range(BATCH):
        start = k = 0  # the interval is from start / 2^k to (start + 1) / 2^k
        while start * below < above << k < (start + 1) * below:
            if k == len(streams):
                streams.append(hashlib.shake_256(f"{text} {k}".encode()).digest(2048))
            start, k = 2 * start + (streams[k][i // 8] >> i % 8 & 1), k + 1
        values.append(start * below < above << k)
    return values


@dataclass
class Trial:
    cnf: Cnf
    weights: str = ""
    batches: int = 1
    steps: tuple[Json, ...] = ()
    step_lines: tuple[str, ...] = ()
    left: Cnf | None = None  # what the steps leave
    scale: Fraction = Fraction(1)

    def document(self) -> Json:
        witness = {"batches": self.batches}
        return in_format_3(certificate(self.cnf, "points", witness, 0, 0), *self.steps)

    def bounds(self) -> tuple[Fraction, Fraction, Fraction]:
        """The bounds on the count, and the step between the values that they can have."""
        left, weights = self.left or self.cnf, given(self.weights)
        digest = for_weights(self.document(), self.cnf, weights, 0)["formula"]["sha256"]
        seed = "countcert points 3", digest, *self.step_lines, self.batches
        start = hashlib.sha256("".join(f"{line}\n" for line in seed).encode()).hexdigest()
        pairs = {v: (weights.get(v, Fraction(1)), weights.get(-v, Fraction(1))) for v in left.counted}
        chances = {v: plus and plus / (plus + minus) for v, (plus, minus) in pairs.items()}

        drawn = Counter[tuple[bool, ...]]()
        for j in range(self.batches):
            columns = [coins(f"{start} {j} {v}", chance) for v, chance in chances.items()]
            drawn.update(zip(*columns, strict=True) if columns else [()] * BATCH)
        models = set(left.models(left.counted))
        h = sum(
            times for values, times in drawn.items() if sum(x << i for i, x in enumerate(values)) in models
        )

        n = BATCH * self.batches
        low, high = max(0, h + 37 - isqrt(114 * h + 1444)), min(n, h + 58 + isqrt(114 * h + 3249))
        denominator = prod(lcm(plus.denominator, minus.denominator) for plus, minus in pairs.values())
        total = prod((plus + minus for plus, minus in pairs.values()), start=Fraction(denominator))
        step = self.scale / denominator
        return ceil(low * total / n) * step, floor(high * total / n) * step, step

    def claiming(self, lower: object, upper: object) -> tuple[bytes, Json]:
        return with_weights(self.cnf, self.document(), self.weights, lower, upper)

    def case(self) -> tuple[bytes, Json]:
        return self.claiming(*self.bounds()[:2])


def add_to(suite: Suite) -> None:
    suite.begin("18", *ANY)
    add_draws(suite)
    add_decisions(suite)
    add_refusals(suite)


def pin(suite: Suite, name: str, why: str, trial: Trial) -> None:
    """The derived bounds pass, and neither may be a step tighter."""
    lower, upper, step = trial.bounds()
    suite.passes(name, why, *trial.claiming(lower, upper))
    for side, claim in ("lower", (lower + step, upper)), ("upper", (lower, upper - step)):
        why = f"The {side} bound is a step too tight."
        suite.fails(f"{name}-{side}", "points-claim", "claim", why, *trial.claiming(*claim))


def add_draws(suite: Suite) -> None:
    plain = Cnf(15, [[1, 2], list(range(2, 16))])
    pin(suite, "points", "Without weights, one digit draws a variable.", Trial(plain))
    pin(suite, "points-weighted", "The fractions have no last digit.", Trial(EITHER, FINE))
    pin(suite, "points-batches", "Each batch has its own points.", Trial(EITHER, FINE, batches=3))
    sure = Trial(Cnf(4, [[1, 2, 3], [-2, -4]]), FINE + " 3:0 -3:2 4:3 -4:0")
    pin(suite, "points-zero", "3 is never true, and 4 always.", sure)
    padded = Cnf(7, [[2], [-2, 3, 5], [3, -6], [-3, 6], [5, 7]], [1, 2, 3, 5, 6])
    reduced = Trial(
        padded,
        "0:3 1:2 -1:1/2 2:1/3 -2:4 3:0.123457 -3:0.876543 5:5/7 -5:3 6:2 -6:2",
        steps=(units(" 2"), count("3  5", to_projection="6"), eliminate("6 7")),
        step_lines=("units 2", "count 3 5", "eliminate 6 7"),
        left=Cnf(7, [[3, 5]]),
        scale=3 * Fraction(5, 2) * Fraction(1, 3) * 2,
    )
    pin(suite, "points-reduced", "The steps are in the start, and variables keep their numbers.", reduced)
    for name, why, trial in (
        (
            "rounded",
            "The count is an integer, so the bounds meet.",
            Trial(Cnf(3, [[1, 2]]), scale=Fraction(2)),
        ),
        ("dyadic", "The fractions have a last digit.", Trial(EITHER, "1:3000 -1:5000 2:100 -2:300")),
        ("no-weight", "Both weights are 0, and so is T.", Trial(EITHER, "1:0 -1:0")),
        ("no-clause", "Every point is a hit.", Trial(Cnf(0, []))),
        ("empty-clause", "Every point is a miss.", Trial(Cnf(0, [[]]))),
        ("unsatisfiable", "No hit leaves a small upper bound.", Trial(CONFLICT, FINE)),
    ):
        suite.passes(f"points-{name}", why, *trial.case())


def add_decisions(suite: Suite) -> None:
    # With 1 false, 3 and 4 follow, and 2 must be true. With 1 true, 5 and 6 are left open.
    cnf = Cnf(6, [[1, 2, -4], [1, -3, 4], [1, 3], [-1, 5, 6], [-1, -5, -6]], [1, 2])
    pin(
        suite,
        "points-projected",
        "Propagation leaves the points with 1 open, and they extend.",
        Trial(cnf, FINE),
    )
    hidden = Cnf(4, [[1, 2], *([-1, a, b] for a in (3, -3) for b in (4, -4))], [1, 2])
    pin(
        suite,
        "points-refuted",
        "Propagation leaves the points with 1 open, and none extends.",
        Trial(hidden, FINE),
    )


def add_refusals(suite: Suite) -> None:
    honest = Trial(EITHER)
    text, document = honest.case()
    why = "The bounds meet, but are not certain."
    suite.fails(
        "points-deterministic", "deterministic", "not-deterministic", why, text, document, "--deterministic"
    )
    suite.fails(
        "points-format-2", "schema", "schema", "Format 2 has no such kind.", text, in_format_2(document)
    )
    for name, batches in ("none", 0), ("too-many", 2**16 + 1):
        case = replace(honest, batches=batches).claiming(0, 4)
        suite.fails(f"points-batches-{name}", "limits", "schema", "There are 1 to 2^16 batches.", *case)

    long = Trial(Cnf(4097, [list(range(1, 4098))], [1]), batches=2**16).claiming(0, 2)
    suite.fails("points-work", "points-limit", "limit", "4097 * 2^16 is over 2^28.", *long)
    many = Cnf(2**18 + 1, [list(range(1, 2**18 + 2))], [1])
    text, document = Trial(many).claiming(0, 2)
    why = "It is one variable too many."
    suite.fails("points-variables", "points-limit", "limit", why, bz2.compress(text), document)

    suite.begin("14.4", *ANY)
    why = "A weight is negative: the count is -1, and the total 0."
    negative = Trial(EITHER, "1:-1 -1:1").claiming(0, 0)
    suite.fails("points-negative", "negative-kind", "witness", why, *negative)
