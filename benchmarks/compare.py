"""countcert beside ApproxMC and Ganak, each at the peer's own accuracy, as whole processes."""

import argparse
import json
import sys
import tempfile
from dataclasses import asdict
from importlib.util import find_spec
from math import inf
from pathlib import Path

from countcert.certificate.arithmetic import log10_of
from countcert.formula.file_io import decode, read_bytes
from countcert.formula.numerals import to_rational
from countcert.running.certificate_paths import FORMULA_ENDING
from examples.generate import leak, overflow, product_line

from .measure import PROVER, VERIFIER, run
from .report import FACTORS, WEIGHTED_FACTORS, Record, Result, cactus, report

FAMILIES = {"adder": (overflow, 10), "leak": (leak, 4), "product-line": (product_line, 20)}
SCALES = 1, 10, 100


def generate(folder: Path, scales: list[int]) -> None:
    for family, (make, unit) in FAMILIES.items():
        for scale in scales:
            (folder / f"{family}-{unit * scale:05}.cnf").write_text(make(unit * scale))


def logarithm(text: str) -> float:
    return float(log10_of(number)) if (number := to_rational(text)) else -inf


def by_us(formula: Path, factor: str, flags: list[str], limit: float) -> Result:
    """It has no `log10` unless it is proved and verified. If it falls short, it may have `orders`."""
    cert = formula.with_name(f"{factor}.cert.json")
    proved = run(
        [PROVER, "prove", formula, "-o", cert, "--factor", factor, "--timeout", limit, *flags], limit + 5
    )
    if not proved.ok or proved.seconds > limit:  # `--timeout` leaves out the start-up
        return Result(limit, proved.megabytes, orders=width(formula, cert, flags, limit))
    checked = run([VERIFIER, formula, cert, "--json", "--max-factor", factor, *flags], limit)
    result = Result(proved.seconds, max(proved.megabytes, checked.megabytes))
    if checked.ok:
        verdict = json.loads(checked.output)
        result.verify, result.kilobytes = checked.seconds, cert.stat().st_size / 1000
        result.kind, result.trusted = verdict["algorithm"], bool(verdict["trusted_solvers"])
        result.log10 = logarithm(verdict["lower"]), logarithm(verdict["upper"])
    return result


def width(formula: Path, cert: Path, flags: list[str], limit: float) -> float | None:
    """The orders of magnitude between the bounds of a run that fell short, once they are verified."""
    checked = run([VERIFIER, formula, cert, "--json", "--max-factor", "any", *flags], limit)
    if not checked.ok:
        return None
    verdict = json.loads(checked.output)
    return logarithm(verdict["upper"]) - logarithm(verdict["lower"])


def by_peer(formula: Path, peer: str, limit: float) -> Result | None:
    counted = run([sys.executable, Path(__file__).with_name("peer.py"), peer, formula], limit)
    if not counted.ok:
        return None
    size = logarithm(counted.output.split()[-1])
    return Result(counted.seconds, counted.megabytes, log10=(size, size))


def ours_on(formula: Path, weighted: bool, limit: float) -> dict[str, Result]:
    """Once we fail to prove a factor, no tighter one is tried."""
    results = {}
    for tool, factor in (WEIGHTED_FACTORS if weighted else FACTORS).items():
        results[tool] = by_us(formula, factor, [] if weighted else ["--ignore-weights"], limit)
        if results[tool].seconds >= limit:
            break
    return results


def peers_on(formula: Path, weighted: bool, limit: float) -> dict[str, Result]:
    peers = ["weighted-ganak"] if weighted else ["approxmc", "ganak"]
    return {peer: result for peer in peers if (result := by_peer(formula, peer, limit))}


SIDES = {"ours": ours_on, "peers": peers_on}


def sweep(side: str, files: list[tuple[Path, bool]], limit: float, out: Path) -> None:
    """Every tool gets the file decompressed. Each has a line in the side's log."""
    with open(out / f"{side}.jsonl", "w") as log:
        for path, weighted in files:
            with tempfile.TemporaryDirectory() as scratch:
                formula = Path(scratch, "formula.cnf")
                formula.write_text(decode(read_bytes(path)))
                record = Record(
                    FORMULA_ENDING.sub("", path.name), weighted, SIDES[side](formula, weighted, limit)
                )
            print(json.dumps(asdict(record)), file=log, flush=True)
            print(record.file, *filter(record.finished, record.results), file=sys.stderr)


def read_logs(out: Path) -> list[Record]:
    """One record for each file, with the results of both sides."""
    records: dict[tuple[str, bool], Record] = {}
    for log in filter(Path.exists, (out / f"{side}.jsonl" for side in SIDES)):
        for entry in map(json.loads, log.read_text().splitlines()):
            key = entry["file"], entry["weighted"]
            results = records.setdefault(key, Record(*key, {})).results
            results |= {tool: Result(**result) for tool, result in entry["results"].items()}
    return list(records.values())


def formulas(folder: Path | None) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if FORMULA_ENDING.search(path.name)) if folder else []


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help="formulas to count without their weights")
    parser.add_argument(
        "--weighted", type=Path, metavar="FOLDER", help="formulas to count with them, such as fault trees"
    )
    parser.add_argument("--limit", type=float, default=20, help="seconds for each process")
    parser.add_argument(
        "--sides",
        nargs="*",
        choices=SIDES,
        default=list(SIDES),
        help="what to measure, so that each can have a core; the report also has the other's last log",
    )
    parser.add_argument(
        "--scales", type=int, nargs="+", default=SCALES, help="sizes of the generated families"
    )
    parser.add_argument("--out", type=Path, default=Path("build/benchmark"))
    args = parser.parse_args()
    if missing := [name for name in ("pyapproxmc", "pyganak") if not find_spec(name)]:
        parser.error(f"{' and '.join(missing)} must be installed: pip install '.[bench]'")
    for folder in filter(None, [args.folder, args.weighted]):
        if not formulas(folder):
            parser.error(f"there is no formula under {folder}")
    args.out.mkdir(parents=True, exist_ok=True)
    growth = not (args.folder or args.weighted)
    with tempfile.TemporaryDirectory() as scratch:
        if growth:
            generate(Path(scratch), args.scales)
        files = [(path, False) for path in formulas(Path(scratch) if growth else args.folder)]
        files += [(path, True) for path in formulas(args.weighted)]
        for side in args.sides:
            sweep(side, files, args.limit, args.out)
    records = read_logs(args.out)
    text = report(records, args.limit, growth)
    (args.out / "report.md").write_text(text)
    cactus(records, args.limit, args.out / "cactus.png")
    print(text)


if __name__ == "__main__":
    main()
