"""Vectors for the words of each step, and for the P to which a step is held."""

from ..reductions import NOTHING, count, drop, eliminate, graph, units
from ..suite import HIDDEN, Cnf, Suite
from .forgeries import BIT, refuses

FREE = Cnf(3, BIT.clauses, [1])  # 3 does not occur
OPPOSITE = Cnf(2, [[1, 2], [-1, -2], [1]], [1])  # one model, in which 2 is false


def add_to(suite: Suite) -> None:
    suite.begin("12")
    for name, step in ("units", units("3")), ("eliminate", eliminate("3")), ("drop", drop("1 -1 3;")):
        refuses(
            suite,
            f"{name}-name-absent",
            "names",
            "witness",
            "3 does not occur.",
            graph(FREE, "//2/;", 2, step),
        )

    suite.begin("12.4")
    for name, why, case in (
        ("later", "The second variable is in P.", graph(HIDDEN, NOTHING, 2, eliminate("2 1"))),
        ("entered-p", "2 has entered P.", graph(OPPOSITE, "//1/;", 2, count("2"), eliminate("2"))),
    ):
        refuses(suite, f"eliminate-counted-{name}", "eliminate-hidden", "witness", why, case)

    suite.begin("12.5")
    case = graph(Cnf(1, [[]]), NOTHING, 2, drop(";"))
    refuses(
        suite, "drop-only-empty", "drop-implied", "not-implied", "Nothing entails the empty clause.", case
    )
