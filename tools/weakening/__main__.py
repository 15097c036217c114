"""Weaken the verifier's checks one at a time, and exit with 1 if the chosen judge misses one."""

import argparse
import logging
import sys
from collections.abc import Callable
from pathlib import Path

from ..comparison.running import compare
from . import by_coq, by_tests, by_vectors
from .model import Weakening
from .omissions import OMISSIONS
from .tags import functions, whole_checks


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m tools.weakening", description=__doc__)
    judges = parser.add_subparsers(dest="judge", required=True)
    vectors = judges.add_parser("vectors", help="omit each clause in each place, and run the vectors")
    vectors.add_argument("--vectors", type=Path, default=by_vectors.VECTORS, help="another folder of vectors")
    vectors.add_argument("--verbose", action="store_true", help="also list what only a wrong code reveals")
    tests = judges.add_parser("tests", help="remove each check, and run the verifier's tests")
    coq = judges.add_parser("coq", help="compare with the proved checker, and then remove each check")
    coq.add_argument("checker", help="the program that spec/proofs/build.sh makes")
    for judge in vectors, tests, coq:
        judge.add_argument("tags", nargs="*", help="only these tags of the spec, such as graph-chosen")
    args = parser.parse_args()
    logging.disable(logging.WARNING)

    def chosen(weakenings: list[Weakening]) -> list[Weakening]:
        if unknown := set(args.tags).difference(weakening.tag for weakening in weakenings):
            parser.error(f"this judge has no weakening with the tag {min(unknown)}")
        return [weakening for weakening in weakenings if weakening.tag in args.tags or not args.tags]

    if args.judge == "vectors":
        outcomes = by_vectors.tally(chosen(OMISSIONS), args.vectors, args.verbose)
        for outcome in by_vectors.Outcome:
            print(f"{outcomes[outcome]:4} of {outcomes.total()} omissions: {outcome.value}")
        missed = outcomes[by_vectors.Outcome.UNNOTICED]
    elif args.judge == "tests":
        checks = chosen(whole_checks(args.tags or {tag for function in functions() for tag in function.tags}))
        if not by_tests.tests_pass([]):
            sys.exit("the tests fail with no check removed")
        missed = count_missed(checks, lambda check: not by_tests.tests_pass([check]))
    else:
        checks = chosen(by_coq.removed_checks())
        comparison = compare(args.checker)
        missed = count_missed(checks, lambda check: by_coq.is_noticed(check, comparison))
    sys.exit(1 if missed else 0)


def count_missed(checks: list[Weakening], is_noticed: Callable[[Weakening], bool]) -> int:
    """Print whether the removal of each check is noticed, and return how many are not."""
    missed = 0
    for check in checks:
        noticed = is_noticed(check)
        tag = f" [{check.tag}]" if check.tag else ""
        print(f"{'caught' if noticed else 'MISSED'} without {check.what}{tag}", flush=True)
        missed += not noticed
    print(f"Removed checks: {len(checks) - missed} of {len(checks)} caught")
    return missed


if __name__ == "__main__":
    main()
