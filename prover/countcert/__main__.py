"""The entry point of `countcert`.

Loading typer takes twice as long as counting a typical formula. So a plain, well-formed `prove` is
recognised here, and all else, with help and every complaint, is left to the typer application. A
test holds the two to the same reading of the arguments.
"""

import io
import os
import sys
from typing import Any

from .commands.console import complain
from .errors import InputError

SWITCHES = {
    "--paper": "paper",
    "--deterministic": "deterministic",
    "--ignore-weights": "ignore_weights",
    "--check": "check",
    "--json": "as_json",
}
VALUES = {
    "-o": "output",
    "--output": "output",
    "--algorithm": "algorithm",
    "--factor": "factor",
    "--timeout": "timeout",
}


def plain_prove(arguments: list[str]) -> dict[str, Any] | None:
    """The arguments of `run_prove`, or None if there is anything unusual in the command line."""
    if arguments[:1] != ["prove"]:
        return None
    found: dict[str, Any] = {}
    words = iter(arguments[1:])
    for word in words:
        if word in SWITCHES:
            found[SWITCHES[word]] = True
            continue
        name, value = (VALUES[word], next(words, "-")) if word in VALUES else ("formula", word)
        is_number = value.isascii() and value.replace(".", "", 1).isdigit()
        if value.startswith("-") or name in found or (name == "timeout" and not is_number):
            return None
        found[name] = float(value) if name == "timeout" else value
    return found if "formula" in found else None


def dispatch() -> int:
    if arguments := plain_prove(sys.argv[1:]):
        from .commands.prove import run_prove

        return run_prove(**arguments)
    from .commands.app import app

    app(prog_name="countcert")
    return 0


def main() -> None:
    if sys.stdout is None:
        sys.exit(2)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        status = dispatch()
    except InputError as error:
        complain(str(error))
        status = 2
    except OSError as error:
        complain(f"{error.filename or 'input or output'}: {error.strerror}")
        status = 2
    except (MemoryError, KeyboardInterrupt) as error:
        complain("out of memory" if isinstance(error, MemoryError) else "interrupted")
        status = 3
    os._exit(status)  # all output is flushed, and a normal exit would try a broken stream again


if __name__ == "__main__":
    main()
