"""Standard input, output and error, for all the commands."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import typer

from ..errors import InputError, printable
from ..formula.file_io import read_bytes, read_stream


def read_input(name: str) -> bytes:
    if name == "-" and sys.stdin is None:
        raise InputError("standard input is closed")
    return read_stream(sys.stdin.buffer) if name == "-" else read_bytes(name)


def tell(lines: list[str]) -> None:
    if sys.stderr:
        with suppress(OSError):
            print("\n".join(map(printable, lines)), file=sys.stderr, flush=True)


def warn(text: str) -> None:
    tell([f"c o warning: {text}"])


def complain(text: str) -> None:
    tell([f"countcert: {text}"])


def emit(lines: list[str]) -> None:
    with delivering():
        print("\n".join(lines), flush=True)


@contextmanager
def delivering() -> Iterator[None]:
    """Output that does not arrive is an error, whatever was found."""
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {error.filename or 'the output'}: {error.strerror}") from None


@contextmanager
def ctrl_c_exits(status: int) -> Iterator[None]:
    """For a command whose status after Ctrl-C is not the usual 130."""
    try:
        yield
    except KeyboardInterrupt:
        complain("interrupted")
        raise typer.Exit(status) from None
