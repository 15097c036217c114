"""The entry point of `countcert`: run a subcommand, and turn what goes wrong into an exit status."""

import io
import os
import sys
from importlib import import_module

from .commands.console import complain
from .commands.parsing import Answered, parse
from .errors import InputError


def dispatch(words: list[str]) -> int:
    subcommand, given = parse(words)
    try:
        status: int = import_module(f"countcert.commands.{subcommand.module}").run(given)
    except KeyboardInterrupt:
        complain("interrupted")
        return subcommand.interrupted
    return status


def main() -> None:
    if sys.stdout is None:
        sys.exit(2)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        status = dispatch(sys.argv[1:])
    except Answered as answer:
        status = answer.status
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
