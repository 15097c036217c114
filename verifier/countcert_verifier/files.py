"""From a path or bytes to text: size limit, compression and encoding (spec section 2.1)."""

import bz2
import lzma
import os
import zlib
from collections.abc import Callable, Iterator
from itertools import accumulate, islice
from typing import IO, Any, SupportsBytes

from .common import expect, reading, require

Source = str | os.PathLike[str] | SupportsBytes
MAX_BYTES, BLOCK = 2**28, 2**16
TOO_LARGE = f"the file holds more than the limit of {MAX_BYTES} bytes"
GZIP, XZ = lambda: zlib.decompressobj(31), lambda: lzma.LZMADecompressor(lzma.FORMAT_XZ)
DECOMPRESSORS: dict[bytes, Callable[[], Any]] = {b"\x1f\x8b": GZIP, b"\xfd7": XZ, b"BZ": bz2.BZ2Decompressor}


def read_text(source: Source, name: str, code: str) -> str:
    """Lines end in LF. Content that is too large or damaged is refused under `code`."""
    if isinstance(source, str | os.PathLike):
        with reading(f"cannot read the {name}", "usage", OSError), open(source, "rb") as file:
            require(os.path.getsize(source) <= MAX_BYTES, code, TOO_LARGE)
            source = read_stream(file)
    require(isinstance(source, SupportsBytes), "usage", f"{name}: expected a path or bytes")
    require(len(data := bytes(source)) <= MAX_BYTES, code, TOO_LARGE)
    if data[:2] in DECOMPRESSORS:
        with reading("the compressed file is damaged", code, OSError, zlib.error, lzma.LZMAError):
            # The first pass keeps nothing, so that a small file cannot fill the memory.
            require(all(size <= MAX_BYTES for size in accumulate(map(len, unpack(data)))), code, TOO_LARGE)
            data = b"".join(unpack(data))
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    return data.decode(encoding, "replace").replace("\r\n", "\n").replace("\r", "\n")


def read_stream(stream: IO[bytes]) -> bytes:
    """All of it, or enough to be over the limit."""
    return b"".join(islice(iter(lambda: stream.read(BLOCK), b""), MAX_BYTES // BLOCK + 1))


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
    expect(not member, "it ends early")
