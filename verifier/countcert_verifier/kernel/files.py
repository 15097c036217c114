"""Read a path or bytes as text, within the limit on size (spec section 2.1)."""

import os
from typing import IO, SupportsBytes

from .errors import reading, require

Source = str | os.PathLike[str] | SupportsBytes
MAX_BYTES = 2**28
COMPRESSED = b"\x1f\x8b", b"\xfd7", b"BZ"  # how gzip, xz and bzip2 files start


def read_text(source: Source, name: str, code: str) -> str:
    """Return a file's text, decompressed and decoded, with its lines ending in LF.

    `name` is what messages call the file. Bad content is refused with the error code
    `code`.
    """
    if isinstance(source, str | os.PathLike):
        with reading(f"cannot read the {name}", "usage", OSError):
            require_small(os.path.getsize(source), code)
            with open(source, "rb") as file:
                source = read_stream(file)
    is_bytes = isinstance(source, SupportsBytes)
    require(is_bytes, "usage", f"{name}: expected a path or bytes")
    data = bytes(source)
    require_small(len(data), code)
    if data[:2] in COMPRESSED:
        data = decompress(data, code)
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    return data.decode(encoding, "replace").replace("\r\n", "\n").replace("\r", "\n")


def require_small(size: int, code: str) -> None:
    """Refuse a file of more than MAX_BYTES bytes, with the error code `code`.

    [limits]
    """
    message = f"the file holds more than the limit of {MAX_BYTES} bytes"
    require(size <= MAX_BYTES, code, message)


def read_stream(stream: IO[bytes]) -> bytes:
    """Return a stream's bytes, but stop reading once there are over MAX_BYTES."""
    data = bytearray()
    while len(data) <= MAX_BYTES and (block := stream.read(2**16)):
        data += block
    return bytes(data)


def decompress(data: bytes, code: str) -> bytes:
    """Return the decompressed content of a gzip, xz or bzip2 file.

    Refuse a file that is damaged or too large, with the error code `code`.
    """
    from .compression import chunks

    # The first pass keeps nothing, so that a small file cannot fill the memory.
    size = 0
    for chunk in chunks(data, code):
        size += len(chunk)
        require_small(size, code)
    return b"".join(chunks(data, code))
