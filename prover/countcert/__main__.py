"""The entry point of `countcert`: run a command, and turn what goes wrong into an exit status."""

import gc
import io
import os
import sys

from .commands.app import app
from .commands.console import complain
from .errors import InputError, OutOfTime


def main() -> None:
    """Run the command that the command line names, and end the process with its exit status."""
    if sys.stdout is None:
        sys.exit(2)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):  # Windows would write a file or a pipe in a local code page.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    gc.set_threshold(1_000_000)  # translating a model makes millions of objects, and few cycles
    try:
        status = app(prog_name="countcert", windows_expand_args=False)
    except SystemExit as end:
        status = end.code
    except InputError as error:
        complain(str(error))
        status = 2
    except OutOfTime as error:
        complain(str(error))
        status = 3
    except OSError as error:
        complain(f"{error.filename or 'input or output'}: {error.strerror}")
        status = 2
    except (MemoryError, KeyboardInterrupt) as error:
        complain("out of memory" if isinstance(error, MemoryError) else "interrupted")
        status = 3
    os._exit(status)  # all output is flushed, and a normal exit would try a broken stream again


if __name__ == "__main__":
    main()
