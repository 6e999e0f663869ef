"""Reads what other systems save under the name .xls: a web page, or Excel 2003's XML."""

import re
from collections.abc import Iterator
from email import message_from_bytes
from typing import Any

from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal
from dossiers.sheets.files.encoding import decode_text
from dossiers.sheets.files.grid import Grid, clean_cell
from dossiers.sheets.files.spans import Cell, Layout, span

_MARKUP = re.compile(
    r"\s*(<(\?xml|!doctype|!--|(html|head|meta|title|style|link|script|body|div|span|form|center"
    r"|table|h[1-6]|p|br|workbook)[\s>/])|MIME-Version:)",
    re.IGNORECASE,
)
_SS = "{urn:schemas-microsoft-com:office:spreadsheet}"
_UNSHOWN = re.compile(r"display\s*:\s*none|visibility\s*:\s*(hidden|collapse)", re.IGNORECASE)
_BLOCKS = ("p", "div", "br", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6")


def is_markup(text: str) -> bool:
    return bool(_MARKUP.match(text))


def read_markup(text: str, max_rows: int) -> list[Grid]:
    from lxml import etree

    data = text.strip().encode("utf-8", "replace")
    pages = [data]
    if data[:5].upper() == b"MIME-":  # A page saved as a single file, with a part for each sheet.
        parts = [p for p in message_from_bytes(data).walk() if p.get_content_type() == "text/html"]
        payloads: list[Any] = [part.get_payload(decode=True) for part in parts]
        pages = [decode_text(payload).encode() for payload in payloads]
    grids: list[Grid] = []
    for page in filter(None, pages):
        if re.search(rb"<(\w+:)?Worksheet\s", page):
            parser = etree.XMLParser(encoding="utf-8", resolve_entities=False, recover=True)
            root = etree.fromstring(page, parser)
            sheets = [] if root is None else root.iter(f"{_SS}Worksheet")
            grids += [_worksheet(sheet, max_rows) for sheet in sheets]
            continue
        root = etree.fromstring(page, etree.HTMLParser(encoding="utf-8", remove_comments=True))
        if root is not None and root.find(".//td") is not None:
            etree.strip_elements(root, "head", "style", "script", with_tail=False)
            grids.append(_web_page(root, max_rows))
    if not grids:
        raise Refusal(
            Phrase(
                "This file is a web page or XML with no table in it. "
                "Open it in Excel or WPS and save it as xlsx."
            )
        )
    return grids


def _web_page(root: Any, max_rows: int) -> Grid:
    layout = Layout(max_rows)
    words = ""
    for piece in [*_pieces(root), "\n"]:
        if isinstance(piece, str) and piece != "\n":
            words += piece
            continue
        if words.strip():
            layout.add_paragraph(words)
        words = ""
        if piece != "\n":
            _add_table(layout, piece)
    return Grid(layout.rows)


def _pieces(element: Any) -> Iterator[Any]:
    """Words, line breaks and tables, in order. A table that holds another is only a frame."""
    if element.tag == "table" and element.find(".//table") is None:
        yield from (piece for each in element.iter("caption") for piece in _pieces(each))
        yield element
        return
    is_block = element.tag in (*_BLOCKS, "td")
    yield from "\n" * is_block
    yield _spaced(element.text)
    for child in element:
        # Hidden words are kept: Excel hides the end of a text that overflows its cell.
        if isinstance(child.tag, str):
            yield from _pieces(child)
        yield _spaced(child.tail)
    yield from "\n" * is_block


def _spaced(text: str | None) -> str:
    return re.sub(r"[ \t\r\n]+", " ", text or "")


def _is_hidden(element: Any) -> bool:
    return element.get("hidden") is not None or bool(_UNSHOWN.search(element.get("style", "")))


def _add_table(layout: Layout, table: Any) -> None:
    for row in table.iter("tr"):
        cells = (
            Cell("".join(_pieces(cell)), span(cell.get("colspan")), span(cell.get("rowspan")))
            for cell in row.iter("td", "th")
        )
        layout.add(cells, hidden=_is_hidden(row) or _is_hidden(row.getparent()))
    layout.end_table()


def _worksheet(sheet: Any, max_rows: int) -> Grid:
    layout = Layout(max_rows)
    for row in sheet.iter(f"{_SS}Row"):
        if index := row.get(f"{_SS}Index"):
            layout.number = span(index) - 1
        cells = map(_worksheet_cell, row.iterfind(f"{_SS}Cell"))
        layout.add(cells, hidden=row.get(f"{_SS}Hidden") == "1")
    hidden = (sheet.findtext(".//{*}Visible") or "").endswith("Hidden")
    return Grid(layout.rows, clean_cell(sheet.get(f"{_SS}Name", "")), hidden)


def _worksheet_cell(cell: Any) -> Cell:
    data, index = cell.find(f"{_SS}Data"), cell.get(f"{_SS}Index")
    across, down = (
        1 if (more := cell.get(_SS + name, "0")) == "0" else 1 + span(more)
        for name in ("MergeAcross", "MergeDown")
    )
    text = "" if data is None else "".join(data.itertext()).removesuffix("T00:00:00.000")
    return Cell(text, across, down, span(index) - 1 if index else None)
