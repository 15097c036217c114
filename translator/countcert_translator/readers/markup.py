"""Parse XML into a tree of elements that record their lines (spec section 2.3)."""

import re
from dataclasses import dataclass, field
from xml.parsers import expat

from ..errors import ModelError, Place, require
from ..limits import MAX_DEPTH
from .files import Files, Source
from .formats import head_of

SCHEMA_HINT = "http://www.w3.org/2001/XMLSchema-instance "
# Python and Java write names such as `utf8`, which expat does not know as Unicode.
UTF_DECLARATION = re.compile(r"<\?xml[^>]*encoding\s*=\s*.(?i:utf)[-_]?(8|16)\b")


@dataclass(eq=False, slots=True)
class Element:
    tag: str  # after its namespace and a space, if it has one
    attributes: dict[str, str]
    place: Place
    children: list["Element"] = field(default_factory=list)
    pieces_of_text: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces_of_text)

    def attribute(self, name: str) -> str:
        """Return a required attribute's value, or raise ModelError if it is missing."""
        cause = f"<{self.tag}> needs the attribute '{name}'"
        require(self.attributes.get(name), self.place, cause)
        return self.attributes[name]

    def keyword(self, name: str) -> str | None:
        """Return an optional attribute's value, without white space around it."""
        value = self.attributes.get(name)
        return None if value is None else value.strip()

    def allow(self, *attributes: str) -> None:
        """Raise ModelError if the XML element has text, or an attribute not listed."""
        for name in self.attributes:
            if name not in attributes and not name.startswith(SCHEMA_HINT):
                cause = f"the attribute '{name}' of <{self.tag}> is not read"
                taken = ", ".join(map(repr, attributes)) or "none"
                raise ModelError(self.place, f"{cause}: it takes {taken}")
        text = self.text.strip()
        require(not text, self.place, f"<{self.tag}> holds the text '{text[:40]}'")

    def require_children(self, *counts: int) -> None:
        """Raise ModelError unless the number of children is one of these counts."""
        wanted = " or ".join(map(str, counts))
        cause = f"<{self.tag}> takes {wanted} element(s), and has {len(self.children)}"
        require(len(self.children) in counts, self.place, cause)

    def require_some_children(self) -> None:
        require(self.children, self.place, f"<{self.tag}> is empty")

    def only_child(self) -> "Element":
        self.require_children(1)
        return self.children[0]

    def take_out(self, *tags: str) -> list["Element"]:
        """Remove the children that have one of these tags, and return them."""
        taken = [child for child in self.children if child.tag in tags]
        self.children = [child for child in self.children if child.tag not in tags]
        return taken

    def not_read(self, where: str) -> ModelError:
        """Return the error which says that this element is not supported here."""
        return ModelError(self.place, f"<{self.tag}> is not read {where}")


def children_of(element: Element) -> list[Element]:
    return element.children


def parse_xml(source: Source, files: Files) -> Element:
    """Parse an XML file, and return its root element."""
    declared = UTF_DECLARATION.match(head_of(source.content))
    encoding = f"utf-{declared[1]}" if declared else None
    parser = expat.ParserCreate(encoding, namespace_separator=" ")
    document = Element("", {}, Place(source.name))
    path = [document]

    def here() -> Place:
        return Place(source.name, parser.CurrentLineNumber)

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag, attributes, here())
        files.count_piece(element.place)
        too_deep = f"the elements are nested over the limit of {MAX_DEPTH} deep"
        require(len(path) <= MAX_DEPTH, element.place, too_deep)
        path[-1].children.append(element)
        path.append(element)

    def doctype(_: str, system: str | None, public: str | None, subset: int) -> None:
        # With a DTD that it has not read, expat silently drops unknown entities.
        is_bare = system is None and public is None and not subset
        cause = "XML entities and DTDs are not read: only a bare DOCTYPE is"
        require(is_bare, here(), cause)

    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: path.pop()
    parser.CharacterDataHandler = lambda text: path[-1].pieces_of_text.append(text)
    parser.StartDoctypeDeclHandler = doctype
    try:
        parser.Parse(source.content, True)
    except expat.ExpatError as error:
        cause = f"bad XML at column {error.offset + 1}: {expat.ErrorString(error.code)}"
        raise ModelError(Place(source.name, error.lineno), cause) from None
    except (LookupError, ValueError) as error:
        cause = f"the declared encoding is not read, so use UTF-8: {error}"
        raise ModelError(Place(source.name, 1), cause) from None
    return document.only_child()
