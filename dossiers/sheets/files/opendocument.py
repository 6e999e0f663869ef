"""Reads an ods workbook as it is shown, with its merged cells and hidden rows."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from dossiers.sheets.files.grid import Grid, clean_cell
from dossiers.sheets.files.spans import Cell, Layout, span

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text")
)
_GAPS = (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break")


def read_ods(archive: ZipFile, max_rows: int) -> list[Grid]:
    grids: list[Grid] = []
    hidden_styles = set()
    layout = Layout(max_rows)
    with archive.open("content.xml") as xml:
        for _, element in iterparse(xml):
            if element.tag == f"{_STYLE}style":
                if any(each.get(f"{_TABLE}display") == "false" for each in element):
                    hidden_styles.add(element.get(f"{_STYLE}name"))
            elif element.tag == f"{_TABLE}table-row":
                _add_row(layout, element)
                element.clear()
            elif element.tag == f"{_TABLE}table":
                hidden = element.get(f"{_TABLE}style-name") in hidden_styles
                grids.append(
                    Grid(layout.rows, clean_cell(element.get(f"{_TABLE}name", "")), hidden)
                )
                layout = Layout(max_rows - sum(len(grid.rows) for grid in grids))
    return grids


def _add_row(layout: Layout, row: Element) -> None:
    times = span(row.get(f"{_TABLE}number-rows-repeated"))
    if next(_cells(row), None) is None:
        layout.number += times
        return
    for _ in range(times):
        layout.add(_cells(row), hidden=row.get(f"{_TABLE}visibility") in ("collapse", "filter"))


def _cells(row: Element) -> Iterator[Cell]:
    column = 0
    for cell in row:
        times = span(cell.get(f"{_TABLE}number-columns-repeated"))
        if cell.tag == f"{_TABLE}table-cell" and clean_cell(text := _shown(cell)):
            across = span(cell.get(f"{_TABLE}number-columns-spanned"))
            down = span(cell.get(f"{_TABLE}number-rows-spanned"))
            yield from (Cell(text, across, down, column + step) for step in range(times))
        column += times


def _shown(cell: Element) -> str:
    text = "\n".join(map(_text, cell.iterfind(f"{_TEXT}p")))
    if day := cell.get(f"{_OFFICE}date-value", "")[:10]:
        # 05/01/83 shows the whole date, which the stored one puts beyond doubt.
        is_whole = len(re.findall(r"\d+|[A-Za-z]{3,}", text)) > 2
        return day if is_whole or not text else text
    return text or cell.get(f"{_OFFICE}value") or cell.get(f"{_OFFICE}string-value", "")


def _text(element: Element) -> str:
    inner = ((" " if each.tag in _GAPS else _text(each)) + (each.tail or "") for each in element)
    return (element.text or "") + "".join(inner)
