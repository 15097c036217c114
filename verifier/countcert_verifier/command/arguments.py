"""Parse the command's arguments (spec section 9).

Most are also keywords of `verify`.
"""

import argparse
import re

from ..kernel import Json, NotVerified
from ..kernel.request import Request
from ..rules import RULES
from . import __version__
from .options import read_request

LONGEST_WAIT = 2e6  # seconds (23 days); some systems cannot wait any longer
SIZE = re.compile(r"(?i)(?P<number>[0-9]{1,7}(\.[0-9]+)?) *((?P<unit>[MG])(i?B)?)?")
EPILOG = """The exit status is 0 if the claim is verified, 1 if it is rejected, 2 if the
arguments are wrong or the formula cannot be read, and 3 if the verifier gave up.
For example: countcert-verify leak.cnf leak.cert.json --at-most 1e6"""


def read_arguments(arguments: list[str]) -> tuple[Json, Request]:
    """Return the options of a command line as typed, and the request that they make.

    A wrong argument is reported on standard error, and raises SystemExit.
    """
    command = parser()
    options = vars(command.parse_args(arguments))
    for key in "show", "each", "fixed":  # the lists of a repeated flag add up
        options[key] = options[key] and ",".join(options[key])
    try:
        return options, read_request(options)
    except NotVerified as error:
        keyword, _, complaint = error.message.partition(": ")
        command.error(f"argument --{keyword.replace('_', '-')}: {complaint}")


def parser() -> argparse.ArgumentParser:
    """Return the parser for the command's arguments, with their help texts."""
    command = argparse.ArgumentParser(
        prog="countcert-verify",
        description="Check that a certificate proves its claim about a model count.",
        epilog=EPILOG,
        allow_abbrev=False,
    )
    # Otherwise a value such as -1/3 would be taken for a flag.
    command._negative_number_matcher = re.compile(r"-[^-]")
    add = command.add_argument
    add("formula", help="a DIMACS file, or - for standard input")
    add("certificate", help="the certificate's file, or - for standard input")
    add("--timeout", type=seconds, metavar="SECONDS", help="give up after this long")
    add(
        "--memory",
        type=size,
        metavar="SIZE",
        help="give up if the check needs more memory than this, such as 500M or 4G",
    )
    add("--json", action="store_true", help="print the verdict as one JSON object")
    add("--version", action="version", version=f"%(prog)s {__version__}")

    add = command.add_argument_group("what to accept").add_argument
    add(
        "--max-factor",
        default="16",
        metavar="F|any",
        help="reject bounds more than a factor F from the estimate (default: 16)",
    )
    add("--at-least", metavar="N", help="require a lower bound of N or more")
    add("--at-most", metavar="N", help="require an upper bound of N or less")
    add(
        "--deterministic",
        action="store_true",
        help="reject a certificate that has any chance of being wrong",
    )
    add(
        "--trust-no-solver",
        action="store_true",
        help="never rely on a solver's answer without checking its proof",
    )
    add(
        "--rules",
        metavar="LIST",
        help=f"use only the listed rules, out of {', '.join(RULES)}",
    )

    add = command.add_argument_group("what is counted").add_argument
    for flag, value in ("--assume", "true"), ("--assume-not", "false"):
        about = f"count only the models where X, a number or a name, is {value}"
        add(flag, action="append", default=[], metavar="X", help=about)
    add(
        "--show",
        action="append",
        metavar="LIST",
        help="count over only these variables, such as 1-8,motor",
    )
    add(
        "--weight",
        action="append",
        default=[],
        metavar="X=P",
        help="give X the probability P, in place of its weights in the file",
    )
    add(
        "--each",
        action="append",
        metavar="LIST|all",
        help="also print the count with each of these variables true",
    )
    add(
        "--fixed",
        action="append",
        metavar="LIST|all",
        help="also print which of these variables are never true, or always true",
    )
    add(
        "--ignore-weights", action="store_true", help="count without the file's weights"
    )
    add(
        "--default-weight",
        metavar="W",
        help="give weight W to both literals of a variable that has no 'w' line",
    )
    return command


def seconds(text: str) -> float:
    """Read the value of `--timeout`, which must be a positive number of seconds.

    [arguments]
    """
    if not float(text) > 0:
        raise argparse.ArgumentTypeError("expected a number of seconds above 0")
    return min(float(text), LONGEST_WAIT)


def size(text: str) -> int:
    """Return the bytes in a size such as "500M" or "4G".

    A bare number is in megabytes.
    """
    if given := SIZE.fullmatch(text):
        unit = 2**30 if given["unit"] in ("G", "g") else 2**20
        if (amount := float(given["number"]) * unit) >= 64 * 2**20:
            return int(amount)
    raise argparse.ArgumentTypeError(
        "expected a size of at least 64M, such as 500M or 4G"
    )
