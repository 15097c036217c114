"""From a path or bytes to text: size, compression and encoding (spec section 2.1)."""

import bz2
import lzma
import os
import zlib
from collections.abc import Callable, Iterator
from typing import IO, Any, SupportsBytes

from .errors import expect, reading, require

Source = str | os.PathLike[str] | SupportsBytes
MAX_BYTES = 2**28
BLOCK = 2**16
DECOMPRESSORS: dict[bytes, Callable[[], Any]] = {
    b"\x1f\x8b": lambda: zlib.decompressobj(wbits=31),  # 31 asks for gzip
    b"\xfd7": lambda: lzma.LZMADecompressor(lzma.FORMAT_XZ),
    b"BZ": bz2.BZ2Decompressor,
}


def read_text(source: Source, name: str, code: str) -> str:
    """The text, whose lines end in LF. Bad content is refused under `code`."""
    if isinstance(source, str | os.PathLike):
        with reading(f"cannot read the {name}", "usage", OSError):
            require_small(os.path.getsize(source), code)
            with open(source, "rb") as file:
                source = read_stream(file)
    is_bytes = isinstance(source, SupportsBytes)
    require(is_bytes, "usage", f"{name}: expected a path or bytes")
    data = bytes(source)
    require_small(len(data), code)
    if data[:2] in DECOMPRESSORS:
        data = decompress(data, code)
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    return data.decode(encoding, "replace").replace("\r\n", "\n").replace("\r", "\n")


def require_small(size: int, code: str) -> None:
    """[limits]"""
    message = f"the file holds more than the limit of {MAX_BYTES} bytes"
    require(size <= MAX_BYTES, code, message)


def read_stream(stream: IO[bytes]) -> bytes:
    """All of it, or enough to be over the limit."""
    data = bytearray()
    while len(data) <= MAX_BYTES and (block := stream.read(BLOCK)):
        data += block
    return bytes(data)


def decompress(data: bytes, code: str) -> bytes:
    """[compression]"""
    damage = OSError, zlib.error, lzma.LZMAError
    with reading("the compressed file is damaged", code, *damage):
        # The first pass keeps nothing, so that a small file cannot fill the memory.
        size = 0
        for chunk in chunks(data):
            size += len(chunk)
            require_small(size, code)
        return b"".join(chunks(data))


def chunks(data: bytes) -> Iterator[bytes]:
    """The content of all the members.

    `lzma.open` and `bz2.open` would take a damaged later member for the end.
    """
    member = None  # the decompressor of the member that we are inside
    for start in range(0, len(data), BLOCK):
        rest = data[start : start + BLOCK]
        while rest:
            if member is None:
                rest = rest.lstrip(b"\0")
                if not rest:
                    break
                member = DECOMPRESSORS[data[:2]]()
            yield from feed(member, rest)
            rest = member.unused_data  # empty unless the member has ended
            if member.eof:
                member = None
    expect(member is None, "it ends early")


def feed(member: Any, data: bytes) -> Iterator[bytes]:
    """All that a decompressor makes of more data, a block at a time."""
    while not member.eof and (chunk := member.decompress(data, BLOCK)):
        yield chunk
        # zlib hands back the input that it has not used yet. The other two keep it.
        data = getattr(member, "unconsumed_tail", b"")
