"""Compare the verifier with the proved checker: `python -m tools.comparison build/proofs/checker`."""

import argparse

from .running import CASES, compare

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("checker", help="the program that spec/proofs/build.sh makes")
parser.add_argument(
    "--cases", type=int, default=CASES, help="how many certificates, with half as many proofs"
)
parser.add_argument("--first", type=int, default=0, help="the first seed")
args = parser.parse_args()
compare(args.checker, args.first, args.cases)
