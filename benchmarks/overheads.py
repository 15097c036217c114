"""The costs that are not solving: start-up, reading formulas and certificates, and refusing bad input."""

import bz2
import gzip
import json
import lzma
import random
import statistics
import sys
import tempfile
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path

from countcert import prove, prove_clauses
from countcert.formula.dimacs import parse
from countcert_verifier.kernel.certificate import read_certificate
from examples.generate import bicycle
from tools.agree import by_verifier

from .measure import PROVER, VERIFIER, hardware, run, table


def timed(action: Callable[[], object]) -> str:
    """The best of three."""
    return f"{min(timeit.repeat(action, number=1, repeat=3)):.2f} s"


def start_up(folder: Path) -> list[list[str]]:
    formula, cert = folder / "unit.cnf", folder / "unit.cert.json"
    formula.write_text("p cnf 1 1\n1 0\n")
    commands: dict[str, list[object]] = {
        "Prove a one-clause formula": [PROVER, "prove", formula],
        "Verify its certificate": [VERIFIER, formula, cert],
        '`python -c "import jsonschema"`': [sys.executable, "-c", "import jsonschema"],
    }
    medians = {
        name: statistics.median(run(command, 60).seconds for _ in range(15))
        for name, command in commands.items()
    }
    return [[name, f"{seconds:.3f} s"] for name, seconds in medians.items()]


def reading() -> list[list[str]]:
    rows, rng = [], random.Random(0)
    for clauses in 100_000, 1_000_000:
        n = clauses // 4
        lines = [
            " ".join(str(rng.randint(1, n) * rng.choice((1, -1))) for _ in range(3)) for _ in range(clauses)
        ]
        data = (f"p cnf {n} {clauses}\n" + " 0\n".join(lines) + " 0\n").encode()
        rows.append([f"Read and hash {clauses:,} clauses, prover", timed(partial(parse, data))])
        rows.append([f"Read and hash {clauses:,} clauses, verifier", timed(partial(by_verifier, data))])
    document = prove(bicycle().encode(), algorithm="exact").model_dump()
    document["witness"]["nodes"] *= 3_000_000 // len(document["witness"]["nodes"]) + 1
    return [
        *rows,
        ["Read and validate a 3 MB certificate", timed(partial(read_certificate, json.dumps(document)))],
    ]


def refusals(folder: Path) -> list[list[str]]:
    formula, good = folder / "unit.cnf", prove_clauses([[1]], algorithm="af").model_dump()
    good["witness"]["c_high"] = 10**12
    inputs = {"a certificate with `c_high` = 10^12": json.dumps(good).encode()}
    packers: dict[str, Callable[[bytes], bytes]] = {
        "gzip": gzip.compress,
        "xz": lzma.compress,
        "bzip2": bz2.compress,
    }
    inputs |= {f"4 GB of spaces in {name}": pack(b" " * 2**24) * 256 for name, pack in packers.items()}
    rows = []
    for name, data in inputs.items():
        (folder / "bad").write_bytes(data)
        result = run([VERIFIER, formula, folder / "bad"], 60)
        rows.append([f"Refuse {name}", f"{result.seconds:.2f} s, {result.megabytes:.0f} MB"])
    return rows


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        rows = start_up(Path(name)) + refusals(Path(name)) + reading()
    print(f"{hardware()}.\n\n{table(['Task', 'Cost'], rows)}", end="")


if __name__ == "__main__":
    main()
