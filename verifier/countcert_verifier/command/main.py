"""The `countcert-verify` command (spec section 9)."""

import os
import sys
from functools import partial

from ..decide import decide
from ..kernel import Json
from ..kernel.errors import UNKNOWN, Refusal
from ..kernel.files import Source, read_stream
from ..kernel.request import Request
from ..verdict import Verdict
from .arguments import read_arguments
from .child import cap_memory, run_in_child
from .explain.warnings import warn

Output = tuple[str, int]  # the text to print, and the exit status


def main() -> int:
    """Run the command, print its verdict, and return the exit status."""
    options: Json = {"json": "--json" in sys.argv}
    try:
        options, request = read_arguments(sys.argv[1:])
        files = source(options["formula"]), source(options["certificate"])
        work = partial(check, *files, request, options)
        result = run_in_child(work, options["timeout"], options["memory"] is not None)
    except SystemExit as end:
        if end.code == 0 or not options["json"]:
            raise
        result = Refusal("usage", "the arguments are wrong: see standard error")
    except (KeyboardInterrupt, Exception) as error:
        result = Refusal("aborted", f"stopped on {error!r}")
    if isinstance(result, Refusal):  # `decide` did not run, or did not finish
        result = output_of(Verdict(result), [], options)
    text, exit_status = result
    try:
        print(text, flush=True)
    except (OSError, KeyboardInterrupt):
        # Nobody got the verdict, and a normal exit would try the broken stream again.
        os._exit(UNKNOWN)
    return exit_status


def source(name: str) -> Source:
    """Return the bytes of standard input if the name is "-", and otherwise the name."""
    return read_stream(sys.stdin.buffer) if name == "-" else name


def check(
    formula: Source, certificate: Source, request: Request, options: Json
) -> Output:
    """Verify the certificate, and return the text to print and the exit status.

    This runs in a child process, so the limits on time and memory also cover the
    formatting.
    """
    warnings = []
    if options["memory"] and not cap_memory(options["memory"]):
        warnings.append("--memory cannot be enforced here")
    verdict = decide(formula, certificate, request)
    return output_of(verdict, warn(verdict, *warnings), options)


def output_of(verdict: Verdict, warnings: list[str], options: Json) -> Output:
    """Format a verdict as JSON or as text, whichever the options ask for."""
    if options["json"]:
        from .explain.members import as_json

        return as_json(verdict, warnings), verdict.exit_status
    from .explain.text import text_lines

    return "\n".join(text_lines(verdict, options)), verdict.exit_status
