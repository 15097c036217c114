"""The paper's trade-off, measured: audit variables, certificate size and audit time as n grows."""

import argparse
import json
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from countcert_verifier import verify
from examples.generate import Builder

from .measure import PROVER, hardware, run, table

ALGORITHMS = "stock", "equal-cells", "af"


@dataclass
class Point:
    n: int
    algorithm: str
    variables: int
    size: int
    seconds: float


def three_eighths(n: int) -> str:
    """x1, x2 or x3, and one clause over all the variables: about 3/8 of the assignments are models."""
    cnf = Builder()
    x = cnf.new(n)
    cnf.clauses += [x[:1], x[1:3], [-v for v in x]]
    return cnf.dimacs()


def adder(n: int) -> str:
    """An adder with n free inputs, whose models are a full cube."""
    cnf = Builder()
    cnf.add(cnf.new(n // 2), cnf.new(n // 2))
    return cnf.dimacs()


def audit_variables(algorithm: str, witness: dict[str, Any], size: int) -> int:
    """The quantified variables of the audit as one query, for a formula of `size` variables."""
    if witness["audit"]["method"] == "structure":
        rows = witness.get("c_low", witness.get("m")) + witness["audit"].get("covering_rows", "").count(";")
        return int(2 * size + rows + size)
    if algorithm == "equal-cells":
        return int(witness["m"] + (int(witness["u"]) + 1 + int(witness["l"])) * size)
    point = witness["copies"] * size
    isolation = (1 + len(witness["isolating"])) * point
    if algorithm == "af":
        return int(isolation + witness["c_low"] + point)
    return int(isolation + (witness["m"] - 1) * point + witness["m"] * point)


def measure(make: Callable[[int], str], sizes: list[int], flags: list[str]) -> list[Point]:
    points = []
    with tempfile.TemporaryDirectory() as folder:
        formula, cert = Path(folder, "f.cnf"), Path(folder, "f.cert.json")
        for n in sizes:
            formula.write_text(text := make(n))
            for algorithm in ALGORITHMS:
                if run([PROVER, "prove", formula, "-o", cert, "--algorithm", algorithm, *flags], 120).ok:
                    start = time.perf_counter()
                    verify(formula, cert)
                    seconds = time.perf_counter() - start
                    variables = audit_variables(
                        algorithm, json.loads(cert.read_text())["witness"], int(text.split()[2])
                    )
                    points.append(Point(n, algorithm, variables, cert.stat().st_size, seconds))
    return points


def tabulate(points: list[Point]) -> str:
    cells = {(p.n, p.algorithm): f"{p.variables:,} / {p.size:,} / {p.seconds:.3f}" for p in points}
    rows = [
        [n, *(cells.get((n, name), "out of reach") for name in ALGORITHMS)]
        for n in sorted({p.n for p in points})
    ]
    return table(["n", *(f"`{name}`" for name in ALGORITHMS)], rows)


def plot(series: dict[str, list[Point]], path: Path) -> None:
    figure = Figure(figsize=(10, 6), layout="constrained")
    measures = {"variables": "audit variables", "size": "certificate bytes", "seconds": "audit seconds"}
    for row, (title, points) in zip(
        figure.subfigures(len(series), squeeze=False)[:, 0], series.items(), strict=True
    ):
        row.suptitle(title)
        for axes, (key, label) in zip(row.subplots(1, 3), measures.items(), strict=True):
            for name, marker in zip(ALGORITHMS, "s^.", strict=True):
                own = [point for point in points if point.algorithm == name]
                axes.loglog([p.n for p in own], [getattr(p, key) for p in own], marker=marker, label=name)
            axes.set_xscale("log", base=2)
            axes.set(xlabel="n", ylabel=label)
            axes.xaxis.set_major_formatter("{x:g}")
            axes.grid(alpha=0.3)
        row.axes[0].legend()
    figure.savefig(path, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=Path("build/benchmark"))
    parser.add_argument(
        "--paper", type=int, nargs="+", default=[3, 4, 5, 6, 7, 8, 12, 16, 18, 20], metavar="N"
    )
    parser.add_argument("--structured", type=int, nargs="+", default=[4, 16, 64, 256, 1024], metavar="N")
    args = parser.parse_args()
    series = {
        "The paper's parameters": measure(three_eighths, args.paper, ["--paper"]),
        "Structured hashes": measure(adder, args.structured, []),
    }
    args.out.mkdir(parents=True, exist_ok=True)
    plot(series, args.out / "tradeoff.png")
    print(f"Audit variables / certificate bytes / audit seconds. {hardware()}.")
    for title, points in series.items():
        print(f"\n{title}\n\n{tabulate(points)}", end="")


if __name__ == "__main__":
    main()
