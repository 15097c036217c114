"""Small circuits, certificates for them, and what the verifier takes those to show."""

from fractions import Fraction

from support import Cnf

from countcert_verifier import NotVerified
from countcert_verifier.decide import establish
from tools.agree import all_rules, false_claim_passes, free_variables


def signed(rng, variables):
    return [v * rng.choice((1, -1)) for v in variables]


def circuit(rng, n=5):
    """Gates, some of them damaged, under a few clauses. Also each gate's own clauses."""
    gates = {}
    for v in range(3, n + 1):
        a, b, c = signed(rng, [*rng.sample(range(1, v), 2), v])
        own = rng.choice(
            [
                [[-c, a], [-c, b], [c, -a, -b]],
                [[a, b, c], [a, -b, -c], [-a, b, -c], [-a, -b, c]],
                [[a, c], [-a, -c]],
            ]
        )
        if rng.random() < 0.1:
            own.pop()
        elif rng.random() < 0.1:
            own.append([c, b])
        gates[v] = own
    tops = [signed(rng, rng.sample(range(1, n + 1), rng.randint(1, 3))) for _ in range(rng.randint(0, 2))]
    shown = rng.choice([None, None, sorted(rng.sample(range(1, n + 1), rng.randint(1, n)))])
    weights = {}
    for v in rng.sample(range(1, n + 1), rng.choice((0, 1, 3))):
        plus, minus = (Fraction(rng.choice((-1, 0, 1, 2, 3, 5, 7)), rng.choice((1, 3))) for _ in range(2))
        weights |= {v: plus, -v: rng.choice((plus, plus, minus))}
    return Cnf(n, [c for own in gates.values() for c in own] + tops, shown, weights=weights), gates


def document(cnf, kind, witness, steps=()):
    problem = cnf.problem
    formula = {"sha256": problem.digest(3), "free_variables": free_variables(problem)}
    return {
        "format": "countcert",
        "version": 3,
        "algorithm": kind,
        "formula": formula | ({"weighted": True} if cnf.weights else {}),
        "claim": {"lower": str(-(10**99)), "estimate": "0", "upper": str(10**99)},
        "reduction": list(steps),
        "witness": witness,
    }


def outcome(cnf, certificate):
    """The code of the refusal. A witness that is taken must show nothing false."""
    try:
        establish(cnf.problem, cnf.digest, certificate, all_rules())
    except NotVerified as error:
        return error.code
    assert not false_claim_passes(cnf.dimacs, cnf.count, certificate), (cnf, certificate)
    return "taken"


def behind_a_unit(rng, cnf):
    """A file that a step turns into the formula. The unit is entailed, or its negation weighs 0."""
    u = cnf.n + 1
    clauses = [[*clause, -u] if rng.random() < 0.3 else clause for clause in cnf.clauses]
    is_free = rng.random() < 0.5
    weights = cnf.weights | {u: Fraction(2, 3), -u: Fraction(0 if is_free else 5)}
    shown = cnf.shown and [*cnf.shown, u]
    clauses.append([u, 1] if is_free else [u])
    return Cnf(u, clauses, shown, weights=weights), [{"step": "units", "literals": str(u)}]
