"""Helpers for tests: formulas that are counted by brute force, and ways to run searches and commands."""

import json
import random
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import combinations, product
from math import prod
from pathlib import Path
from unittest import mock

from hypothesis import strategies as st

from countcert.engines.effort import OutOfReach
from countcert.formula.dimacs import parse
from countcert.portfolio.forms import Forms
from countcert.portfolio.options import Options
from countcert.portfolio.portfolio import Portfolio
from countcert.portfolio.searches import Purpose, Search
from countcert.portfolio.solve import solve
from countcert_verifier import NotVerified, verify
from tools.agree import read_problem

ROOT = Path(__file__).parents[1]
KINDS = ["af", "equal-cells", "stock", "exact", "sampled"]
VECTORS = ROOT / "spec" / "vectors"
INDEX = [vector for path in sorted(VECTORS.glob("index*.json")) for vector in json.loads(path.read_text())]


@dataclass
class Cnf:
    """A small formula, with its DIMACS text and with its models and count by brute force."""

    n: int
    clauses: list
    shown: list | None = None
    xors: list = ()
    weights: dict = field(default_factory=dict)

    @property
    def dimacs(self):
        lines = [f"p cnf {self.n} {len(self.clauses) + len(self.xors)}"]
        lines += ["x" + " ".join(map(str, line)) for line in self.xors]
        lines += [f"c p weight {x} {weight} 0" for x, weight in self.weights.items()]
        lines += [] if self.shown is None else [" ".join(map(str, ["c p show", *self.shown, 0]))]
        return "\n".join(
            [*lines, *(" ".join(map(str, [*clause, 0])) for clause in self.clauses), ""]
        ).encode()

    @property
    def models(self):
        """Return all models, each as the set of its true literals."""
        everything = map(frozenset, product(*((-v, v) for v in range(1, self.n + 1))))
        odd = (true for true in everything if all(sum(x in true for x in line) % 2 for line in self.xors))
        return [true for true in odd if not any(map(true.isdisjoint, self.clauses))]

    @property
    def count(self):
        """Return the weighted count of the models, projected on the shown variables."""
        shown = range(1, self.n + 1) if self.shown is None else self.shown
        counted = {frozenset(x for x in true if abs(x) in shown) for true in self.models}
        return sum(prod(self.weights.get(x, 1) for x in true) for true in counted)

    @property
    def problem(self):
        """Return the formula's file as the verifier reads it."""
        return read_problem(self.dimacs)[0]

    @property
    def digest(self):
        return self.problem.digest(2)

    def read(self):
        """Return the verifier's `Formula` for this formula."""
        return self.problem.formula()

    def save(self, path):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(self.dimacs)
        return path


def literals(n):
    """Return a hypothesis strategy for the literals of the variables 1..n."""
    return st.sampled_from([sign * v for v in range(1, n + 1) for sign in (1, -1)])


def random_cnf(rng, n, projected=True):
    """Return a random mix of clauses and gates, so that supports, definitions and components all occur."""

    def some(k):
        return [v * rng.choice((1, -1)) for v in rng.sample(range(1, n + 1), min(k, n))]

    clauses = []
    for _ in range(rng.randint(0, n + n // 2)):
        shape = rng.random()
        if shape < 0.15 and n >= 3:
            a, b, c = some(3)
            clauses += [[-c, a], [-c, b], [c, -a, -b]]
        elif shape < 0.25 and n >= 3:
            a, b, c = some(3)
            clauses += [[a, b, c], [a, -b, -c], [-a, b, -c], [-a, -b, c]]
        else:
            clauses.append(some(rng.choice((1, 2, 2, 2, 3, 3, 3, 3, 4, 5))))
    shown = (
        sorted(rng.sample(range(1, n + 1), rng.randint(0, n))) if projected and rng.random() < 0.5 else None
    )
    return Cnf(n, clauses, shown)


def random_weights(rng, n):
    """Return random weights for some of the variables 1..n.

    Equal, zero, negative and cancelling weights all occur.
    """
    weights = {}
    for v in rng.sample(range(1, n + 1), rng.randint(1, n)):
        plus, minus = (Fraction(rng.randint(-2, 7), rng.choice((1, 3, 10))) for _ in range(2))
        weights |= {v: plus, -v: rng.choice((minus, minus, plus, 1 - plus))}
    return weights


def formulas(most=9):
    """Return a hypothesis strategy for random formulas of up to `most` variables."""
    return st.builds(
        lambda seed, n: random_cnf(random.Random(seed), n), st.integers(0, 2**32), st.integers(1, most)
    )


def dense_formulas(most=7):
    """Return a strategy for formulas in which every variable occurs, so the verifier's numbering is the
    file's.
    """
    return formulas(most).map(lambda cnf: Cnf(cnf.n, [*cnf.clauses, list(range(1, cnf.n + 1))], cnf.shown))


def with_models(n, points):
    """Return the formula whose models are the given n-bit numbers."""
    return Cnf(
        n, [[-(i + 1) if x >> i & 1 else i + 1 for i in range(n)] for x in range(2**n) if x not in points]
    )


def pigeons(holes):
    """Return the pigeonhole formula, which is unsatisfiable, and too hard for resolution from about 14 holes
    on.
    """
    seats = [range(p * holes + 1, (p + 1) * holes + 1) for p in range(holes + 1)]
    apart = [[-a, -b] for hole in zip(*seats, strict=True) for a, b in combinations(hole, 2)]
    return Cnf(holes * (holes + 1), [*map(list, seats), *apart])


def hard_to_count():
    """Return a formula that is easy to satisfy, but has far too many models to count during a test."""
    rng = random.Random(1)
    return Cnf(300, [[v * rng.choice((1, -1)) for v in rng.sample(range(1, 301), 3)] for _ in range(700)])


def failure(formula, certificate, **limits):
    """Verify the certificate, and return the verifier's error code, or None if it is accepted."""
    data = certificate if isinstance(certificate, bytes) else json.dumps(certificate).encode()
    try:
        verify(formula, data, **{"max_factor": None} | limits)
    except NotVerified as error:
        return error.code
    return None


def offers(formula, work, form=Forms.first, **options):
    """Run one search alone, and return its certificates, up to the first that reaches the goal."""
    updates, table = [], {Purpose.GRAPH: [Search(work, form, "", 0, 1, movable=False)]}
    with (
        suppress(OutOfReach),
        mock.patch("countcert.portfolio.forms.SMALL", 0),
        mock.patch("countcert.portfolio.solve.offer_stopgap"),
        mock.patch.object(Portfolio, "grace", return_value=0),
    ):
        solve(parse(formula, Options(**options).question), Options(**options), updates.append, table)
    return [item.certificate.model_dump() for item in updates if item.certificate]


def run(*command, memory=None, **options):
    """Run a command, assert that it prints no traceback, and return the completed process."""
    if memory:
        import resource  # Windows lacks it.

        options["preexec_fn"] = lambda: resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True, "timeout": 300} | options
    done = subprocess.run(list(map(str, command)), check=False, **options)
    assert "Traceback" not in str(done.stderr)
    return done


def in_a_shell(script, **options):
    """Run a script in this system's shell, which stops at the first line that fails."""
    if sys.platform == "win32":
        script = " && ".join(script.strip().splitlines())
    else:
        script = f"set -e\n{script}"
    done = subprocess.run(script, shell=True, capture_output=True, encoding="utf-8", check=False, **options)
    assert "Traceback" not in done.stderr
    return done


def wait_for(condition):
    """Poll the condition until it returns a true value, and return that value. Fail after two minutes."""
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found
