"""From a path or bytes to text: size limit, compression and encoding (spec section 2.1)."""

import bz2
import io
import lzma
import os
import zlib
from collections.abc import Callable, Iterator
from itertools import accumulate
from typing import IO, Any

from .errors import NotVerified, require

Source = str | os.PathLike[str] | bytes
MAX_BYTES = 2**28
BLOCK = 2**16
TOO_LARGE = f"the file holds more than the limit of {MAX_BYTES} bytes"
DECOMPRESSORS: dict[bytes, Callable[[], Any]] = {
    b"\x1f\x8b": lambda: zlib.decompressobj(31),
    b"\xfd7": lambda: lzma.LZMADecompressor(lzma.FORMAT_XZ),
    b"BZ": bz2.BZ2Decompressor,
}


def open_text(source: Source, code: str) -> IO[str]:
    """Content that is too large or damaged is refused under `code`."""
    data = source if isinstance(source, bytes) else read_file(source, code)
    require(len(data) <= MAX_BYTES, code, TOO_LARGE)
    if data[:2] in DECOMPRESSORS:
        try:
            # The first pass keeps nothing, so that a small file cannot fill the memory.
            require(all(size <= MAX_BYTES for size in accumulate(map(len, unpack(data)))), code, TOO_LARGE)
            data = b"".join(unpack(data))
        except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
            raise NotVerified(code, f"the compressed file is damaged: {error}") from None
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    return io.TextIOWrapper(io.BytesIO(data), encoding, errors="replace")


def read_file(path: str | os.PathLike[str], code: str) -> bytes:
    try:
        require(os.path.getsize(path) <= MAX_BYTES, code, TOO_LARGE)
        with open(path, "rb") as file:
            return read_stream(file)
    except OSError as error:
        raise NotVerified("usage", f"cannot read {os.fspath(path)}: {error.strerror}") from None


def read_stream(stream: IO[bytes]) -> bytes:
    """All of it, or enough to be over the limit."""
    data = bytearray()
    while len(data) <= MAX_BYTES and (block := stream.read(BLOCK)):
        data += block
    return bytes(data)


def unpack(data: bytes) -> Iterator[bytes]:
    """Member by member. `lzma.open` and `bz2.open` would take a damaged later member for the end."""
    member = None
    for start in range(0, len(data), BLOCK):
        rest = data[start : start + BLOCK]
        while rest := rest if member else rest.lstrip(b"\0"):
            member = member or DECOMPRESSORS[data[:2]]()
            while not member.eof and (chunk := member.decompress(rest, BLOCK)):
                yield chunk
                rest = getattr(member, "unconsumed_tail", b"")  # only zlib hands input back
            rest, member = (member.unused_data, None) if member.eof else (b"", member)
    if member:
        raise EOFError("it ends early")
