"""The `countcert-verify` command (spec section 9)."""

import os
import sys

from ..kernel.errors import UNKNOWN, NotVerified
from .arguments import parser
from .child import Result, attempt, run_in_child
from .printing import as_json, as_text


def main() -> int:
    wants_json = "--json" in sys.argv
    result: Result
    options = {}
    try:
        options = vars(parser().parse_args())
    except SystemExit as end:
        if end.code == 0 or not wants_json:
            raise
        result = NotVerified("usage", "the arguments are wrong: see standard error")
    else:
        del options["json"]
        for key in "show", "each":  # the lists of a repeated flag add up
            options[key] = options[key] and ",".join(options[key])
        timeout = options.pop("timeout")
        result = attempt(lambda: run_in_child(options, timeout))
    try:
        print(as_json(result) if wants_json else as_text(result, options), flush=True)
    except OSError:
        # Nobody got the verdict, and a normal exit would try the broken stream again.
        os._exit(UNKNOWN)
    return result.exit_status if isinstance(result, NotVerified) else 0
