"""Standard input, output and error, for all the commands."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import typer

from ..errors import InputError, printable
from ..formula.file_io import read_bytes, read_stream


def read_input(name: str) -> bytes:
    """Return the bytes of a file, or of standard input if the name is `-`."""
    if name == "-" and sys.stdin is None:
        raise InputError("standard input is closed")
    return read_stream(sys.stdin.buffer) if name == "-" else read_bytes(name)


def tell(lines: list[str]) -> None:
    """Print lines on standard error, with unsafe characters escaped. A failure to print is ignored."""
    if sys.stderr:
        with suppress(OSError):
            print("\n".join(map(printable, lines)), file=sys.stderr, flush=True)


def warn(text: str) -> None:
    """Print a warning on standard error, as a comment line of the competition's format."""
    tell([f"c o warning: {text}"])


def complain(text: str) -> None:
    """Print an error message on standard error, after the program's name."""
    tell([f"countcert: {text}"])


def emit(lines: list[str]) -> None:
    """Print lines on standard output, or raise InputError if they cannot be written."""
    with delivering():
        print("\n".join(lines), flush=True)


@contextmanager
def delivering() -> Iterator[None]:
    """Turn a failure to write the output into an InputError, so that the command does not exit with 0."""
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {error.filename or 'the output'}: {error.strerror}") from None


@contextmanager
def ctrl_c_exits(status: int) -> Iterator[None]:
    """Make Ctrl-C end the command with this exit status, in place of the usual 130."""
    try:
        yield
    except KeyboardInterrupt:
        complain("interrupted")
        raise typer.Exit(status) from None
