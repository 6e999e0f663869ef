"""Writing XML in which a stranger's text, or a librarian's, can only ever be text."""

import re
from collections.abc import Iterable
from xml.sax.saxutils import escape, quoteattr

from django.http import HttpResponse

XSI = "http://www.w3.org/2001/XMLSchema-instance"

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Xml(str):
    """Markup that is already well formed."""

    @classmethod
    def joined(cls, parts: Iterable["Xml"]) -> "Xml":
        return cls("".join(parts))

    def as_text(self) -> str:
        return super().__str__()


def element(name: str, /, *content: object, **attributes: object) -> Xml:
    """Content that is None is left out. In an attribute's name, `__` stands for a colon."""
    opening = "".join(
        f" {key.replace('__', ':')}={quoteattr(str(value))}" for key, value in attributes.items()
    )
    inner = "".join(
        each if isinstance(each, Xml) else escape(str(each)) for each in content if each is not None
    )
    return Xml(f"<{name}{opening}>{inner}</{name}>")


def document(root: Xml, content_type: str = "text/xml", status: int = 200) -> HttpResponse:
    text = '<?xml version="1.0" encoding="UTF-8"?>\n' + _NOT_IN_XML.sub("\ufffd", root)
    return HttpResponse(text, content_type=f"{content_type}; charset=utf-8", status=status)
