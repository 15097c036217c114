"""The `countcert-verify` command (spec section 9)."""

import argparse
import json
import os
import re
import sys
from contextlib import suppress
from fractions import Fraction
from functools import partial
from math import log2, log10
from typing import Any

from . import __version__
from .certificate import decimal
from .child import run_in_child
from .core import Verified, verify
from .errors import NotVerified
from .files import read_stream

VERDICTS = ["verified", "rejected", "error", "unknown"]
UNCERTAIN = "not certain: wrong with probability at most 2^-80 an attempt"
TRUSTED = "c trusted: CryptoMiniSat, whose answers have no proof (--trust-no-solver forbids that)"
EPILOG = """example:
  countcert-verify leak.cnf leak.cert.json --at-most 2^20

exit status: 0 verified, 1 rejected, 2 bad usage or unreadable formula, 3 gave up"""


def factor(text: str) -> str | None:
    if text != "any" and not (re.fullmatch(r"[0-9]+(\.[0-9]+)?", text) and Fraction(text) >= 1):
        raise argparse.ArgumentTypeError("expected a number from 1 up, or 'any'")
    return None if text == "any" else text


def count(text: str) -> int:
    if not re.fullmatch(r"[0-9]+|2\^[0-9]{1,8}", text):
        raise argparse.ArgumentTypeError("expected a whole number, or a power of two such as 2^20")
    return 1 << int(text[2:]) if "^" in text else decimal(text)


def seconds(text: str) -> float:
    if not float(text) > 0:
        raise argparse.ArgumentTypeError("expected a number of seconds above 0")
    return min(float(text), 2e6)  # the longest wait that every system takes: 23 days


def parser() -> argparse.ArgumentParser:
    about, layout = "Check a certified model count.", argparse.RawDescriptionHelpFormatter
    command = argparse.ArgumentParser(
        "countcert-verify", None, about, EPILOG, formatter_class=layout, allow_abbrev=False
    )
    add = command.add_argument
    add("formula", help="a DIMACS file, or - for standard input")
    add("certificate", help="its .cert.json, or - for standard input")
    add("--max-factor", type=factor, default="16", metavar="F|any", help="widest bounds to accept (16)")
    add("--deterministic", action="store_true", help="reject a sampled certificate")
    add("--at-least", type=count, metavar="N", help="require a lower bound of N or more")
    add("--at-most", type=count, metavar="N", help="require an upper bound of N or less")
    add("--timeout", type=seconds, metavar="SECONDS", help="give up after this long")
    add("--ignore-weights", action="store_true", help="take a weighted formula as unweighted")
    add("--trust-no-solver", action="store_true", help="never fall back on an unchecked solver")
    add("--json", action="store_true", help="print one JSON object")
    add("--version", action="version", version=f"%(prog)s {__version__}")
    return command


def describe(result: Verified | NotVerified, as_json: bool) -> str:
    if isinstance(result, NotVerified):
        report = dict.fromkeys(["algorithm", "deterministic", "lower", "estimate", "upper"])
        failure = {"verdict": VERDICTS[result.exit_status], "error": result.code, "message": result.message}
        return (
            json.dumps(report | failure | {"trusted_solvers": []})
            if as_json
            else f"s NOT VERIFIED\nc {result}"
        )
    if as_json:
        kind = {"algorithm": result.algorithm, "deterministic": result.deterministic}
        return json.dumps(
            {"verdict": VERDICTS[0], **kind, **result.claim, "trusted_solvers": result.trusted_solvers}
        )
    lines = ["s VERIFIED BOUNDS {lower} <= count <= {upper}".format(**result.claim)]
    if result.estimate >= 10**6:
        lines.append(f"c estimate: about 2^{log2(result.estimate):.2f}, or 10^{log10(result.estimate):.2f}")
    lines.append(f"c {result.algorithm}: {'certain' if result.deterministic else UNCERTAIN}")
    return "\n".join(lines + [TRUSTED] * bool(result.trusted_solvers))


def check(options: dict[str, Any]) -> Verified | NotVerified:
    timeout = options.pop("timeout")
    del options["json"]
    try:
        for name in "formula", "certificate":
            if options[name] == "-":
                options[name] = read_stream(sys.stdin.buffer)
        return run_in_child(partial(verify, **options), timeout)
    except (KeyboardInterrupt, Exception) as error:
        return NotVerified("aborted", f"the check stopped on {error!r}")


def main() -> int:
    as_json = "--json" in sys.argv
    try:
        result = check(vars(parser().parse_args()))
    except SystemExit as end:
        if not (end.code and as_json):
            raise
        result = NotVerified("usage", "the arguments are wrong: see standard error")
    with suppress(OSError):
        print(describe(result, as_json), flush=True)
        return result.exit_status if isinstance(result, NotVerified) else 0
    os._exit(3)  # nobody got the verdict, and a normal exit would try the broken stream again
