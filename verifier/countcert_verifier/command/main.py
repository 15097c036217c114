"""The `countcert-verify` command (spec section 9)."""

import os
import sys
from functools import partial
from typing import NamedTuple

from ..kernel.certificate import Json
from ..kernel.errors import UNKNOWN, NotVerified
from ..kernel.files import Source, read_stream
from .arguments import parser
from .child import cap_memory, run_in_child
from .keywords import read_request
from .printing import as_json, as_text
from .report import Report, examine, logged


class Output(NamedTuple):
    text: str
    exit_status: int


def main() -> int:
    wants_json = "--json" in sys.argv
    options: Json = {}
    try:
        options = vars(parser().parse_args())
        del options["json"]
        for key in "show", "each", "fixed":  # the lists of a repeated flag add up
            options[key] = options[key] and ",".join(options[key])
        timeout, memory = options.pop("timeout"), options.pop("memory")
        files = source(options.pop("formula")), source(options.pop("certificate"))
        work = partial(check, *files, options, wants_json, memory)
        output = run_in_child(work, timeout, is_capped=memory is not None)
    except SystemExit as end:
        if end.code == 0 or not wants_json:
            raise
        wrong = NotVerified("usage", "the arguments are wrong: see standard error")
        output = worded(Report(wrong), options, wants_json)
    except NotVerified as refusal:
        output = worded(Report(refusal), options, wants_json)
    except (KeyboardInterrupt, Exception) as error:
        stopped = NotVerified("aborted", f"stopped on {error!r}")
        output = worded(Report(stopped), options, wants_json)
    try:
        print(output.text, flush=True)
    except (OSError, KeyboardInterrupt):
        # Nobody got the verdict, and a normal exit would try the broken stream again.
        os._exit(UNKNOWN)
    return output.exit_status


def source(name: str) -> Source:
    return read_stream(sys.stdin.buffer) if name == "-" else name


def check(
    formula: Source,
    certificate: Source,
    options: Json,
    wants_json: bool,
    memory: int | None,
) -> Output:
    """The child's work. It has the wording too, so that the limits cover that."""
    is_unheeded = memory and not cap_memory(memory)
    warnings = logged(["--memory cannot be enforced here"] if is_unheeded else [])
    report = examine(formula, certificate, read_request(**options))
    report.members["warnings"] += warnings
    return worded(report, options, wants_json)


def worded(report: Report, options: Json, wants_json: bool) -> Output:
    text = as_json(report) if wants_json else as_text(report, options)
    if isinstance(report.verdict, NotVerified):
        return Output(text, report.verdict.exit_status)
    return Output(text, 0)
