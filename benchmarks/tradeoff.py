"""The paper's trade-off, measured: audit variables, certificate size and audit time as n grows."""

import argparse
import time
import timeit
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from matplotlib.figure import Figure

from countcert import Certificate, prove
from countcert.algorithms.experiment import Experiment, log
from countcert.certificate.audit import NAMES, PapersWitness, audit_size
from countcert.portfolio.options import Algorithm, Options
from countcert.running.messages import Request
from countcert.tradeoff import compare
from countcert_verifier import verify
from examples.generate import Builder, ring

from .measure import hardware, table

KINDS: tuple[Algorithm, ...] = "stock", "equal-cells", "af"


@dataclass
class Point:
    n: int
    algorithm: str
    variables: int
    size: int
    seconds: float


def three_eighths(n: int) -> str:
    """Return a formula of n variables, about 3/8 of whose assignments are models."""
    cnf = Builder()
    x = cnf.new(n)
    cnf.clauses += [x[:1], x[1:3], [-v for v in x]]
    return cnf.dimacs()


def adder(n: int) -> str:
    """Return an adder with n inputs, each assignment to which gives one model."""
    cnf = Builder()
    cnf.add(cnf.new(n // 2), cnf.new(n // 2))
    return cnf.dimacs()


def measure(n: int, formula: bytes, certificate: Certificate) -> Point:
    """Time the audit in this process, which resolves the milliseconds that a new process would hide."""
    if not isinstance(certificate.witness, PapersWitness):
        raise TypeError(f"{certificate.algorithm} is not one of the paper's algorithms")
    content = bytes(certificate)
    audit = timeit.Timer(partial(verify, formula, content, max_factor=None), timer=time.process_time)
    seconds = audit.timeit(1)
    if seconds < 2:  # the first call also imports the verifier's rules
        seconds = min(audit.repeat(3, 1))
    return Point(n, certificate.algorithm, audit_size(certificate.witness).variables, len(content), seconds)


def by_papers_searches(n: int, text: str, experiment: Experiment, timeout: float) -> list[Point]:
    """Measure each certificate that `countcert tradeoff` has verified."""
    formula = text.encode()
    runs = compare(Request(formula, Options(timeout=timeout, experiment=experiment))).runs
    return [
        measure(n, formula, run.certificate) for run in runs if run.status == "verified" and run.certificate
    ]


def by_structure(n: int) -> list[Point]:
    formula = adder(n).encode()
    return [measure(n, formula, prove(formula, algorithm=name)) for name in KINDS]


def tabulate(points: list[Point]) -> str:
    cells = {(p.n, p.algorithm): f"{p.variables:,} / {p.size:,} / {p.seconds:.3f}" for p in points}
    rows = [
        [n, *(cells.get((n, name), "out of reach") for name in KINDS)] for n in sorted({p.n for p in points})
    ]
    return table(["n", *NAMES.values()], rows)


def plot(series: dict[str, list[Point]], path: Path) -> None:
    figure = Figure(figsize=(10, 9), layout="constrained")
    measures = {"variables": "audit variables", "size": "certificate bytes", "seconds": "audit seconds"}
    for row, (title, points) in zip(
        figure.subfigures(len(series), squeeze=False)[:, 0], series.items(), strict=True
    ):
        row.suptitle(title)
        for axes, (key, label) in zip(row.subplots(1, 3), measures.items(), strict=True):
            for name, marker in zip(KINDS, "s^.", strict=True):
                own = [point for point in points if point.algorithm == name]
                axes.loglog(
                    [p.n for p in own], [getattr(p, key) for p in own], marker=marker, label=NAMES[name]
                )
            axes.set_xscale("log", base=2)
            axes.set(xlabel="n", ylabel=label)
            axes.xaxis.set_major_formatter("{x:g}")
            axes.grid(alpha=0.3)
        row.axes[0].legend()
    figure.savefig(path, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=Path("build/benchmark"))
    parser.add_argument("--one-copy", type=int, nargs="+", default=[4, 6, 8, 10, 12, 16, 20], metavar="N")
    parser.add_argument("--paper", type=int, nargs="+", default=[3, 4, 5, 6, 7, 8, 12, 16, 18], metavar="N")
    parser.add_argument("--structured", type=int, nargs="+", default=[4, 16, 64, 256, 1024], metavar="N")
    parser.add_argument("--timeout", type=float, default=120, metavar="SECONDS")
    args = parser.parse_args()
    one_copy, papers, structured = [], [], []
    for n in args.one_copy:
        one_copy += by_papers_searches(n, ring(n), Experiment(copies=1), args.timeout)
    for n in args.paper:
        papers += by_papers_searches(
            n, three_eighths(n), Experiment(log(n), (1024 * n, 16384 * n)), args.timeout
        )
    for n in args.structured:
        structured += by_structure(n)
    series = {"One copy": one_copy, "The paper's parameters": papers, "Structured hashes": structured}
    args.out.mkdir(parents=True, exist_ok=True)
    plot(series, args.out / "tradeoff.png")
    print(f"Audit variables / certificate bytes / audit seconds. {hardware()}.")
    for title, points in series.items():
        print(f"\n{title}\n\n{tabulate(points)}", end="")


if __name__ == "__main__":
    main()
