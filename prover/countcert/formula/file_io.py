"""Read files that may be compressed or in UTF-16, and write files atomically."""

import bz2
import codecs
import lzma
import os
import re
import stat
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import IO, Any

from ..errors import InputError

MAX_BYTES = 2**28
TOO_LARGE = f"the file holds more than the limit of {MAX_BYTES} bytes"
NOT_PADDING = re.compile(rb"[^\0]")
MEMBERS: dict[bytes, Callable[[], Any]] = {
    b"\x1f\x8b": partial(zlib.decompressobj, wbits=31),
    b"\xfd7": partial(lzma.LZMADecompressor, format=lzma.FORMAT_XZ),
    b"BZ": bz2.BZ2Decompressor,
}


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    try:
        with open(path, "rb") as file:
            if os.fstat(file.fileno()).st_size > MAX_BYTES:
                raise InputError(TOO_LARGE)
            return read_stream(file)
    except OSError as error:
        raise InputError(f"cannot read {os.fspath(path)}: {error.strerror}") from error


def read_stream(stream: IO[bytes]) -> bytes:
    data = bytearray()
    while block := stream.read(1 << 20):
        data += block
        if len(data) > MAX_BYTES:
            raise InputError(TOO_LARGE)
    return bytes(data)


def decode(data: bytes) -> str:
    """Return the text of a file, which may be compressed, be in UTF-16, or start with a byte-order mark."""
    if len(data) > MAX_BYTES:
        raise InputError(TOO_LARGE)
    data = decompress(data)
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return data.decode("utf-16" if wide else "utf-8-sig", "replace")


def decompress(data: bytes) -> bytes:
    """Return the content of a gzip, xz or bzip2 file. Any other data is returned unchanged."""
    if data[:2] not in MEMBERS:
        return data
    try:
        # A first pass keeps nothing, so that a small file cannot fill the memory.
        size = 0
        for chunk in members(data):
            size += len(chunk)
            if size > MAX_BYTES:
                raise InputError(TOO_LARGE)
        return b"".join(members(data))
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        raise InputError(f"the compressed file is damaged: {error}") from error


def members(data: bytes) -> Iterator[bytes]:
    """Yield the decompressed content of each member of a compressed file, in chunks.

    The file classes of lzma and bz2 are not used, since they stop silently at a damaged member.
    """
    position = 0
    while start := NOT_PADDING.search(data, position):
        member, position, pending = MEMBERS[data[:2]](), start.start(), b""
        while not member.eof:
            chunk = member.decompress(pending, 1 << 20)
            yield chunk
            pending = getattr(member, "unconsumed_tail", b"")
            if not chunk and not member.eof:
                pending = data[position : position + (1 << 14)]
                position += len(pending)
                if not pending:
                    raise EOFError("it ends early")
        position -= len(member.unused_data)


def write_atomically(path: str | os.PathLike[str], data: bytes, mode: int | None = None) -> None:
    """Write a file in one step, so that a failure leaves any earlier file as it was.

    The file gets the permissions of `mode`, or else keeps its own. A symbolic link is followed, and a device
    or a pipe is written to directly.
    """
    if os.path.exists(path) and not os.path.isfile(path):
        with open(path, "wb") as device:
            device.write(data)
        return
    target = os.path.realpath(path)
    scratch = os.path.join(os.path.dirname(target), f".countcert-{os.urandom(6).hex()}.tmp")
    try:
        with open(scratch, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if mode is not None or os.path.exists(target):
            os.chmod(scratch, stat.S_IMODE(mode or os.stat(target).st_mode))
        os.replace(scratch, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        with suppress(OSError):
            os.unlink(scratch)
