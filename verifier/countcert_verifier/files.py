"""From a path or bytes to text: size limit, compression and encoding (spec section 2.1)."""

import bz2
import gzip
import io
import lzma
import os
import zlib
from collections.abc import Callable, Iterator
from typing import IO, Any

from .errors import NotVerified, require

Source = str | os.PathLike[str] | bytes
MAX_BYTES = 2**28
UNPACK: dict[bytes, Callable[..., Any]] = {b"\x1f\x8b": gzip.open, b"\xfd7": lzma.open, b"BZ": bz2.open}


def read_lines(source: Source, code: str) -> Iterator[str]:
    """Yield the lines of a file. Content that is too large or damaged is refused under `code`."""
    try:
        with io.BytesIO(source) if isinstance(source, bytes) else open(source, "rb") as file:
            yield from decode(file if file.seekable() else io.BytesIO(file.read(MAX_BYTES + 1)), code)
    except OSError as error:
        raise NotVerified("usage", f"cannot read {error.filename}: {error.strerror}") from error


def decode(stream: IO[bytes], code: str) -> Iterator[str]:
    try:
        if unpack := UNPACK.get(first_bytes(stream, code)):
            stream = unpack(stream)
        encoding = "utf-16" if first_bytes(stream, code) in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        raise NotVerified(code, f"the compressed file is damaged: {error}") from error
    with io.TextIOWrapper(stream, encoding, errors="replace") as text:
        yield from text


def first_bytes(stream: IO[bytes], code: str) -> bytes:
    """Measure the stream by seeking, which holds none of it in memory, and peek at its start."""
    stream.seek(MAX_BYTES)
    require(not stream.read(1), code, f"the file holds more than the limit of {MAX_BYTES} bytes")
    stream.seek(0)
    start = stream.read(2)
    stream.seek(0)
    return start
