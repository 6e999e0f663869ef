"""Reads a docx document: its tables with the paragraphs between them, or its typed lines."""

from collections.abc import Iterator
from io import BytesIO
from typing import Any

from dossiers.sheets.files.delimited import split_text
from dossiers.sheets.files.grid import Grid
from dossiers.sheets.files.spans import Cell, Layout, span

_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_MARKS = {f"{_W}tab": "\t", f"{_W}br": "\n", f"{_W}cr": "\n", f"{_W}noBreakHyphen": "-"}
# Properties, struck-out revisions, phonetic guides, and the second copy of a text box.
_UNSHOWN = ("pPr", "del", "moveFrom", "rt", "Fallback")
_OFF = ("0", "false", "off")


def read_docx(data: bytes, max_rows: int) -> Grid:
    """Paragraphs and table rows are numbered together, from the top."""
    import docx

    blocks = list(_within(docx.Document(BytesIO(data)).element.body, "p", "tbl"))
    if all(block.tag == f"{_W}p" for block in blocks):
        return split_text("\n".join(map(_text, blocks)), max_rows)
    layout = Layout(max_rows)
    for block in blocks:
        _add_block(layout, block)
    return Grid(layout.rows)


def _within(parent: Any, *names: str) -> Iterator[Any]:
    """Children of these kinds, also where a content control or a revision wraps them."""
    for child in parent.iterchildren("{*}*"):
        name = child.tag.rpartition("}")[2]
        if name in names:
            yield child
        elif name in ("sdt", "sdtContent", "customXml", "ins"):
            yield from _within(child, *names)


def _add_block(layout: Layout, block: Any) -> None:
    if block.tag == f"{_W}p":
        for line in _text(block).split("\n"):
            layout.add_paragraph(line)
    elif block.find(f".//{_W}tbl") is None:
        _add_table(layout, block)
    else:  # A table that only frames another.
        for cell in (cell for row in _within(block, "tr") for cell in _within(row, "tc")):
            for inner in _within(cell, "p", "tbl"):
                _add_block(layout, inner)


def _add_table(layout: Layout, table: Any) -> None:
    rows: list[list[Cell]] = []
    tops: dict[int, tuple[list[Cell], int]] = {}
    for row in _within(table, "tr"):
        cells: list[Cell] = []
        column = int(_property(row, "trPr", "gridBefore") or 0)
        for cell in _within(row, "tc"):
            across = span(_property(cell, "tcPr", "gridSpan"))
            if _property(cell, "tcPr", "vMerge") in ("", "continue") and column in tops:
                above, index = tops[column]
                above[index] = above[index]._replace(down=above[index].down + 1)
            else:
                tops[column] = (cells, len(cells))
                cells.append(Cell("\n".join(map(_text, _within(cell, "p"))), across, 1, column))
            column += across
        rows.append(cells)
    for cells in rows:
        layout.add(cells)
    layout.end_table()


def _property(element: Any, group: str, name: str) -> str | None:
    found = element.find(f"{_W}{group}/{_W}{name}")
    return None if found is None else str(found.get(f"{_W}val", ""))


def _text(element: Any) -> str:
    if element.tag == f"{_W}t":
        return element.text or ""
    is_hidden = element.tag == f"{_W}r" and _property(element, "rPr", "vanish") not in (None, *_OFF)
    if is_hidden or element.tag.rpartition("}")[2] in _UNSHOWN:
        return ""
    return _MARKS.get(element.tag) or "".join(map(_text, element.iterchildren("{*}*")))
