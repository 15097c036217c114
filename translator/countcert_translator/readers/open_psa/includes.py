"""Replace each include by the content of its file (spec section 2.4)."""

import re
from urllib.parse import unquote

from ...errors import require
from ...walk import post_order
from ..files import Files, Source
from ..markup import Element, children_of, parse_xml

ROOTS = "opsa-mef", "open-psa"  # the standard has the first, and XFTA the second
XINCLUDE = "http://www.w3.org/2001/XInclude include"
POINTER = re.compile(r"xpointer\((?P<steps>(/(\*|[-\w]+))+)\)")


def expand_includes(root: Element, source: Source, files: Files) -> None:
    for element in post_order([root], children_of):
        children = []
        for child in element.children:
            if child.tag in (XINCLUDE, "include"):
                children += included(child, source, files)
            else:
                children.append(child)
        element.children = children


def included(include: Element, source: Source, files: Files) -> list[Element]:
    """Read the file that an include names, and return the elements that replace it."""
    include.require_children(0)
    if include.tag == XINCLUDE:
        include.allow("href", "xpointer", "parse")
        is_xml = include.keyword("parse") in (None, "xml")
        require(is_xml, include.place, "only XML can be included, not text")
        reference = unquote(include.attribute("href"))
    else:
        include.allow("file")
        reference = include.attribute("file")
    other = files.beside(source, reference, include.place, "include")
    root = parse_xml(other, files)
    expand_includes(root, other, files)
    if "xpointer" in include.attributes:
        return pointed_at(include, root)
    return root.children if root.tag in ROOTS else [root]


def pointed_at(include: Element, root: Element) -> list[Element]:
    """Return the elements under `root` that the include's `xpointer` selects."""
    text = include.attribute("xpointer").strip()
    found = []
    if pointer := POINTER.fullmatch(text):
        candidates = [root]
        for step in pointer["steps"].split("/")[1:]:
            found = [element for element in candidates if step in ("*", element.tag)]
            candidates = [child for element in found for child in element.children]
    cause = f"'{text}' selects nothing, or is not a path like xpointer(/opsa-mef/*)"
    require(found, include.place, cause)
    return found
