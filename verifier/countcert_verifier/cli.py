"""The `countcert-verify` command (spec section 9)."""

import argparse
import json
import os
import re
import sys
from contextlib import suppress
from functools import partial

from . import __version__
from .child import Result, attempt, run_in_child
from .common import Json, NotVerified
from .core import KEYS, argument
from .numerals import for_people

VERDICTS = ["verified", "rejected", "error", "unknown"]
UNCERTAIN = "not certain: wrong with probability at most 2^-80 an attempt"
TRUSTED = "c trusted: CryptoMiniSat, whose answers have no proof (--trust-no-solver forbids that)"
EPILOG = """Exit status: 0 verified, 1 rejected, 2 bad usage or unreadable formula, 3 gave up.
For example: countcert-verify leak.cnf leak.cert.json --at-most 2^20"""


def spelled(name: str, text: str) -> str:
    try:
        argument(name, text)
    except NotVerified as error:
        raise argparse.ArgumentTypeError(error.message.removeprefix(f"{name}: ")) from None
    return text


def seconds(text: str) -> float:
    if not float(text) > 0:
        raise argparse.ArgumentTypeError("expected a number of seconds above 0")
    return min(float(text), 2e6)  # the longest wait that every system takes: 23 days


def parser() -> argparse.ArgumentParser:
    about = "Check a certified model count."
    command = argparse.ArgumentParser("countcert-verify", None, about, EPILOG, allow_abbrev=False)
    command._negative_number_matcher = re.compile(r"-[.0-9]")  # or -1/3 would be taken for a flag
    add, factor, value = command.add_argument, partial(spelled, "max_factor"), partial(spelled, "value")
    add("formula", help="a DIMACS file, or - for standard input")
    add("certificate", help="its .cert.json, or - for standard input")
    add("--max-factor", type=factor, default="16", metavar="F|any", help="widest bounds to accept (16)")
    add("--deterministic", action="store_true", help="reject a sampled certificate")
    add("--at-least", type=value, metavar="N", help="require a lower bound of N or more")
    add("--at-most", type=value, metavar="N", help="require an upper bound of N or less")
    add("--assume", action="append", default=[], metavar="X", help="count where X, a number or name, is true")
    add("--assume-not", action="append", default=[], metavar="X", help="count where X is false")
    add("--show", action="extend", type=re.compile(",").split, metavar="LIST", help="count over, say, 1-8,x")
    add("--default-weight", type=value, metavar="W", help="for the literals of a variable with no 'w' line")
    add("--timeout", type=seconds, metavar="SECONDS", help="give up after this long")
    add("--ignore-weights", action="store_true", help="take a weighted formula as unweighted")
    add("--trust-no-solver", action="store_true", help="never fall back on an unchecked solver")
    add("--json", action="store_true", help="print one JSON object")
    add("--version", action="version", version=f"%(prog)s {__version__}")
    return command


def describe(result: Result, as_json: bool) -> str:
    if isinstance(result, NotVerified):
        empty: Json = dict.fromkeys(["algorithm", "deterministic", *KEYS])
        empty |= {"trusted_solvers": [], "warnings": []}
        failure = {"verdict": VERDICTS[result.exit_status], "error": result.code, "message": result.message}
        return json.dumps(empty | result.report | failure) if as_json else f"s NOT VERIFIED\nc {result}"
    report = {key: value for key, value in (vars(result) | result.claim).items() if key != "claim"}
    lines = ["s VERIFIED BOUNDS {lower} <= count <= {upper}".format(**report)]
    if (exact := result.lower == result.upper) or result.upper <= 256 * result.lower:  # else it would mislead
        lines += [f"c {'exactly' if exact else 'about'} {for_people(report['estimate'])}"]
    lines += [f"c {result.algorithm}: {'certain' if result.deterministic else UNCERTAIN}"]
    lines += [TRUSTED] if result.trusted_solvers else []
    return json.dumps({"verdict": VERDICTS[0]} | report) if as_json else "\n".join(lines)


def main() -> int:
    try:
        options = vars(parser().parse_args())
        timeout, _ = options.pop("timeout"), options.pop("json")
        result = attempt(lambda: run_in_child(options, timeout))
    except SystemExit as end:
        if not (end.code and "--json" in sys.argv):
            raise
        result = NotVerified("usage", "the arguments are wrong: see standard error")
    with suppress(OSError):
        print(describe(result, "--json" in sys.argv), flush=True)
        return result.exit_status if isinstance(result, NotVerified) else 0
    os._exit(3)  # nobody got the verdict, and a normal exit would try the broken stream again
