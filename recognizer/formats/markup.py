"""XML as a plain tree without namespaces, with no entities, and within the limits."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from xml.sax.saxutils import escape

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser, ParseError

from recognizer.errors import OwnhandError
from recognizer.formats.limits import check_limit

ROOT = re.compile(r"<(?![?!])(?:[\w.-]+:)?([\w.-]+)")
NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
CHUNK = 1 << 20


@dataclass(slots=True, eq=False)
class Element:
    """An XML element, with the namespaces taken off its names."""

    tag: str
    attributes: dict[str, str]
    children: list[Element] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, default)

    def child(self, tag: str) -> Element | None:
        return next((child for child in self.children if child.tag == tag), None)

    def all(self, tag: str | None = None) -> Iterator[Element]:
        """Itself and all below it, in order."""
        waiting = [self]
        while waiting:
            element = waiting.pop()
            waiting += reversed(element.children)
            if tag in (None, element.tag):
                yield element


class _Builder:
    def __init__(self, take: Callable[[Element], bool]) -> None:
        self._take, self._open, self._count = take, [(Element("", {}), 0)], 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        local = {name.rpartition("}")[2]: value for name, value in attributes.items()}
        self._open.append((Element(tag.rpartition("}")[2], local), self._count))
        self._count += 1
        check_limit("levels of nesting", len(self._open) - 1)
        check_limit("XML elements at once", self._count)

    def data(self, text: str) -> None:
        self._open[-1][0].pieces.append(text)

    def end(self, tag: str) -> None:
        element, before = self._open.pop()
        if self._take(element) and len(self._open) > 1:
            self._count = before
        else:
            self._open[-1][0].children.append(element)

    def close(self) -> Element:
        return self._open[0][0].children[0]


def root_name(text: str) -> str:
    found = ROOT.search(re.sub("<!--.*?-->", "", text[:20_000], flags=re.S))
    return found[1] if found else ""


def parsed(text: str, take: Callable[[Element], bool] = lambda _: False) -> Element:
    """Each finished element is offered to `take`; one that it takes is left out of the tree."""
    parser = DefusedXMLParser(target=_Builder(take))
    # The text is decoded already, whatever its declaration says.
    text = re.sub(r"\A\s*<\?xml[^>]*>", lambda found: "\n" * found[0].count("\n"), text)
    try:
        for start in range(0, len(text), CHUNK):
            parser.feed(text[start : start + CHUNK])
        return parser.close()
    except DefusedXmlException:
        raise OwnhandError("the XML declares entities, which are not read") from None
    except (ParseError, UnicodeError) as error:
        raise OwnhandError(f"the XML is damaged or cut short ({error})") from None


def escaped(text: str) -> str:
    if found := NOT_XML.search(text):
        raise OwnhandError(f"XML cannot hold the character U+{ord(found[0]):04X} of {text!r}")
    return escape(text, {"\r": "&#13;", '"': "&quot;"})
