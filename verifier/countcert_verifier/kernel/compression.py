"""Decompress gzip, xz and bzip2 strictly (spec section 2.1)."""

import bz2
import lzma
import zlib
from collections.abc import Callable, Iterator
from typing import Any

from .errors import expect, reading

BLOCK = 2**16
DECOMPRESSORS: dict[bytes, Callable[[], Any]] = {
    b"\x1f\x8b": lambda: zlib.decompressobj(wbits=31),  # 31 asks for gzip
    b"\xfd7": lambda: lzma.LZMADecompressor(lzma.FORMAT_XZ),
    b"BZ": bz2.BZ2Decompressor,
}


def chunks(data: bytes, code: str) -> Iterator[bytes]:
    """Yield the content of a gzip, xz or bzip2 file, decompressed a block at a time.

    The file may have several members, which are streams that follow each other. A
    damaged file is refused with the error code `code`. `lzma.open` and `bz2.open` would
    take a damaged later member for the end of the file. [compression]
    """
    damage = OSError, zlib.error, lzma.LZMAError
    with reading("the compressed file is damaged", code, *damage):
        member = None  # the decompressor of the current member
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


def feed(decompressor: Any, data: bytes) -> Iterator[bytes]:
    """Give more data to a decompressor, and yield its output a block at a time."""
    while not decompressor.eof and (chunk := decompressor.decompress(data, BLOCK)):
        yield chunk
        # zlib hands back the input that it has not used yet. The other two keep it.
        data = getattr(decompressor, "unconsumed_tail", b"")
