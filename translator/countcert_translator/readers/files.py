"""Read a model's files within the limits on their size and place (spec section 2)."""

import bz2
import hashlib
import lzma
import os
import re
import sys
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from ..description import FileRead
from ..errors import ModelError, Place, listed, require
from ..limits import MAX_BYTES, MAX_FILE_DEPTH, MAX_FILES, MAX_PIECES

FilePath = str | os.PathLike[str]
BLOCK = 2**16
DECOMPRESSORS: dict[bytes, Callable[[], Any]] = {
    b"\x1f\x8b": lambda: zlib.decompressobj(wbits=31),  # 31 asks for gzip
    b"\xfd7": lambda: lzma.LZMADecompressor(lzma.FORMAT_XZ, memlimit=2**28),
    b"BZ": bz2.BZ2Decompressor,
}
DAMAGE = OSError, EOFError, zlib.error, lzma.LZMAError
URL_OR_ABSOLUTE = re.compile(r"[A-Za-z][-+.A-Za-z0-9]*:|[/\\]")


class Source(NamedTuple):
    """One file of a model, with its content and the way in which it was reached."""

    name: str
    content: bytes  # decompressed
    given: str  # the path that the user gave: this file's, or that of its includer
    # The real path of the file that the user gave, and then of each include down to
    # this file. The chain is empty for bytes that come from no file.
    chain: tuple[Path, ...]
    folder: Path | None  # the user's file is here, and nothing outside is read


class Files:
    """Reads a model's files, and counts all that it has read against the limits."""

    def __init__(self) -> None:
        self.read: list[FileRead] = []
        self.size = 0
        self.pieces = 0

    def given(self, path: FilePath, data: bytes | None = None) -> Source:
        """Read the file at a path that the user gave, and return it decompressed.

        `data` is the file's bytes, if they have been read already.
        """
        name = os.fspath(path)
        if data is None:
            data = stored_bytes(name, Place(name))
        content = self.admit(name, data, given=name)
        if name == "-" or not os.path.isfile(name):
            return Source(name, content, name, chain=(), folder=None)
        return Source(name, content, name, (real(name),), real(os.path.dirname(name)))

    def beside(self, source: Source, reference: str, place: Place, verb: str) -> Source:
        """Read the file that `source` includes or imports, by its relative path.

        `place` is where the reference stands, and `verb` is "include" or "import".
        """
        refusal = f"cannot {verb} '{reference}'"
        if source.folder is None:
            raise ModelError(place, f"{refusal}: a model from a pipe has no folder")
        is_relative = "\0" not in reference and not URL_OR_ABSOLUTE.match(reference)
        require(is_relative, place, f"{refusal}: give a relative path, not a URL")
        name = os.path.join(os.path.dirname(source.name), reference)
        path = real(name)
        is_inside = path.is_relative_to(source.folder)
        require(is_inside, place, f"{refusal}: it is outside the model's folder")
        require(os.path.isfile(name), place, f"{refusal}: there is no such file")
        chain = (*source.chain, path)
        cycle = listed([link.name for link in chain], " -> ")
        require(path not in source.chain, place, f"{refusal}: a cycle, {cycle}")
        too_deep = f"{refusal}: the files are nested more than {MAX_FILE_DEPTH} deep"
        require(len(chain) <= MAX_FILE_DEPTH, place, too_deep)
        content = self.admit(name, stored_bytes(str(path), place), source.given)
        return Source(name, content, source.given, chain, source.folder)

    def admit(self, name: str, data: bytes, given: str) -> bytes:
        """Record that a file was read, and return its decompressed content.

        Raises ModelError if it is damaged, or if the model now has too many files or
        bytes. `given` is the user's path that led to this file.
        """
        place = Place(name)
        too_many = f"the model is over the limit of {MAX_FILES} files"
        require(len(self.read) < MAX_FILES, place, too_many)
        room = MAX_BYTES - self.size
        too_large = f"the model is over the limit of {MAX_BYTES} bytes"
        require(len(data) <= room, place, too_large)
        try:
            content = decompressed(data, room + 1)
        except DAMAGE as error:
            cause = f"the compressed file is damaged: {error}"
            raise ModelError(place, cause) from None
        require(len(content) <= room, place, too_large)
        self.size += len(content)
        self.read.append(FileRead(name, hashlib.sha256(data).hexdigest(), given))
        return content

    def count_piece(self, place: Place) -> None:
        """Count one XML element or UVL token. Raises ModelError if over the limit."""
        self.pieces += 1
        if self.pieces > MAX_PIECES:
            cause = f"the model is over the limit of {MAX_PIECES} elements or tokens"
            raise ModelError(place, cause)


def real(path: str) -> Path:
    return Path(os.path.realpath(path))


def stored_bytes(name: str, place: Place) -> bytes:
    """Return a file's raw bytes, up to MAX_BYTES + 1. `-` is standard input."""
    try:
        if name == "-":
            require(sys.stdin, place, "standard input is closed")
            return sys.stdin.buffer.read(MAX_BYTES + 1)
        with open(name, "rb") as file:
            return file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise ModelError(place, f"cannot read the file: {error}") from None


def decompressed(data: bytes, most: int) -> bytes:
    """Return the data's first `most` bytes, after decompressing it if it is compressed.

    `lzma.open` and `bz2.open` are not used, since they would take a damaged later
    member for the end of the file.
    """
    if data[:2] not in DECOMPRESSORS:
        return data[:most]
    content = bytearray()
    member = None  # the decompressor of the current member
    for start in range(0, len(data), BLOCK):
        rest = data[start : start + BLOCK]
        while rest := rest if member else rest.lstrip(b"\0"):
            member = member or DECOMPRESSORS[data[:2]]()
            content += member.decompress(rest, most - len(content))
            if len(content) == most:
                return bytes(content)
            rest = member.unused_data  # empty unless the member has ended
            if member.eof:
                member = None
    if member:
        raise EOFError("it ends early")
    return bytes(content)
