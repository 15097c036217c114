"""How much faster `prove --jobs 2` is, on the files that take one job more than 3 s."""

import argparse
import tempfile
from pathlib import Path

from .measure import PROVER, hardware, median, run, table

SLOW = 3  # seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("formulas", nargs="+", type=Path)
    parser.add_argument("--limit", type=float, default=20, help="seconds for each process")
    args = parser.parse_args()
    rows, ratios = [], []
    with tempfile.TemporaryDirectory() as scratch:
        for formula in args.formulas:
            command = [PROVER, "prove", formula, "-o", Path(scratch, "cert"), "--ignore-weights"]
            if (one := run(command, args.limit)).ok and one.seconds > SLOW:
                two = run([*command, "--jobs", "2"], args.limit)
                if not two.ok:
                    raise SystemExit(f"{formula} is certified by one job, and not by two")
                ratios.append(one.seconds / two.seconds)
                rows.append([formula.name, *(f"{x:.2f}" for x in (one.seconds, two.seconds, ratios[-1]))])
    print(f"{hardware()}.\n\n{table(['File', 'One job s', 'Two jobs s', 'Ratio'], rows)}")
    print(f"Median ratio over {len(ratios)} files: {median(ratios)}")


if __name__ == "__main__":
    main()
