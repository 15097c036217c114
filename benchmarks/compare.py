"""Prove, verify, ApproxMC and Ganak side by side, one whole process at a time."""

import argparse
import json
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

from examples.generate import leak, overflow, product_line

from .measure import certify, run
from .report import Record, cactus, report

PEERS = "approxmc", "ganak"
FAMILIES = {"adder": (overflow, 10), "leak": (leak, 4), "product-line": (product_line, 20)}
SCALES = 1, 10, 100


def generate(folder: Path, scales: list[int]) -> None:
    for family, (make, unit) in FAMILIES.items():
        (folder / family).mkdir()
        for scale in scales:
            (folder / family / f"{unit * scale:05}.cnf").write_text(make(unit * scale))


def measure(formula: Path, folder: Path, cert: Path, limit: float) -> Record:
    proved, verified = certify(formula, cert, limit)
    runs = {"prove": proved} | ({"verify": verified} if verified else {})
    for peer in PEERS:
        runs[peer] = run([sys.executable, Path(__file__).with_name("peer.py"), peer, formula], limit)
    name = formula.relative_to(folder)
    certified = verified is not None and verified.ok
    return Record(
        file=name.as_posix(),
        family=name.parts[0] if len(name.parts) > 1 else folder.resolve().name,
        kind=json.loads(proved.output)["algorithm"] if certified else None,
        kilobytes=cert.stat().st_size / 1000 if certified else 0,
        seconds={tool: result.seconds for tool, result in runs.items() if result.ok},
        megabytes={tool: result.megabytes for tool, result in runs.items() if result.ok},
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help="plain .cnf files, a subfolder a family")
    parser.add_argument("--limit", type=float, default=20, help="seconds for each process")
    parser.add_argument(
        "--scales", type=int, nargs="+", default=SCALES, help="sizes of the generated families"
    )
    parser.add_argument("--out", type=Path, default=Path("build/benchmark"))
    args = parser.parse_args()
    if missing := [name for name in ("pyapproxmc", "pyganak") if not find_spec(name)]:
        parser.error(f"{' and '.join(missing)} must be installed: pip install '.[bench]'")
    args.out.mkdir(parents=True, exist_ok=True)
    records = []
    with tempfile.TemporaryDirectory() as scratch, open(args.out / "runs.jsonl", "w") as log:
        folder = args.folder or Path(scratch)
        if args.folder is None:
            generate(folder, args.scales)
        for formula in sorted(folder.rglob("*.cnf")):
            records.append(measure(formula, folder, Path(scratch, "run.cert.json"), args.limit))
            print(json.dumps(vars(records[-1])), file=log, flush=True)
            print(records[-1].file, records[-1].kind or "not certified", file=sys.stderr)
    if not records:
        parser.error(f"there is no .cnf file under {folder}")
    text = report(records, args.limit, growth=args.folder is None)
    (args.out / "report.md").write_text(text)
    cactus(records, args.limit, args.out / "cactus.png")
    print(text)


if __name__ == "__main__":
    main()
