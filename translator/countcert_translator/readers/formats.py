"""Tell a model's format by its content (spec section 2.1)."""

import re

from .files import DAMAGE, decompressed

HEAD = 2**20  # the bytes that are looked at
XML_START = re.compile(r"\s*<[?!\w]")
COMMENT = r"//[^\r\n]*[\r\n]|/\*(?:[^*]|\*(?!/))*\*/"
UVL_START = re.compile(rf"(?:\s|{COMMENT})*(?:namespace|include|imports|features)\b")


def encoding_of(content: bytes) -> str:
    return "utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"


def head_of(content: bytes) -> str:
    """Return the start of a file as text."""
    return content[:HEAD].decode(encoding_of(content), "replace")


def is_xml(content: bytes) -> bool:
    return XML_START.match(head_of(content)) is not None


def is_uvl(content: bytes) -> bool:
    return UVL_START.match(head_of(content)) is not None


def is_model(data: bytes) -> bool:
    """Return whether a file, compressed or not, starts as XML or UVL, unlike DIMACS."""
    try:
        content = decompressed(data, HEAD)
    except DAMAGE:
        return False
    return is_xml(content) or is_uvl(content)
