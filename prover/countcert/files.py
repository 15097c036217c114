"""Read files however they are packed or encoded, and write them whole or not at all."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import stat
import zlib
from pathlib import Path
from typing import IO

from .errors import InputError

MAX_BYTES = 2**28
TOO_LARGE = f"the file holds more than the limit of {MAX_BYTES} bytes"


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
    """The text of a file that may be compressed, in UTF-16, or marked as UTF-8."""
    data = decompress(data)
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return data.decode("utf-16" if wide else "utf-8-sig", "replace")


def decompress(data: bytes) -> bytes:
    stream: io.BufferedIOBase
    match data[:2]:
        case b"\x1f\x8b":
            stream = gzip.GzipFile(fileobj=io.BytesIO(data))
        case b"\xfd7":
            stream = lzma.LZMAFile(io.BytesIO(data))  # noqa: SIM115
        case b"BZ":
            stream = bz2.BZ2File(io.BytesIO(data))
        case _:
            return data
    try:
        with stream:
            # A first pass keeps nothing, so that a small file cannot fill the memory.
            if stream.seek(MAX_BYTES + 1) > MAX_BYTES:
                raise InputError(TOO_LARGE)
            stream.seek(0)
            return stream.read()
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        raise InputError(f"the compressed file is damaged: {error}") from error


def write_atomically(path: str | os.PathLike[str], data: bytes) -> None:
    """Replace the file in one step. A link is followed, and a device or a pipe is written to."""
    if os.path.exists(path) and not os.path.isfile(path):
        Path(path).write_bytes(data)
        return
    target = Path(os.path.realpath(path))
    scratch = target.with_name(f".countcert-{os.urandom(6).hex()}.tmp")
    try:
        with open(scratch, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            scratch.chmod(stat.S_IMODE(target.stat().st_mode))
        os.replace(scratch, target)
    finally:
        scratch.unlink(missing_ok=True)
