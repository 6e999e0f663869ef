"""Measures an xlsx workbook from its XML, without building its cells."""

import re
from io import BytesIO
from typing import IO
from zipfile import ZipFile

from dossiers.sheets.limits import MEGABYTE, check_unpacked

# A cell that closes itself has formatting but no value, and takes no room when read.
_FILLED_CELL = re.compile(
    rb"""<(?:\w{1,20}:)?c\s[^<>]{0,200}?(?<!\w)r=["']([A-Z]{1,7})(\d{1,10})["'][^<>]{0,200}(?<!/)>"""
)
_LONGEST_TAG = 500


def count_cells(data: bytes) -> int | None:
    """Rows times columns over all sheets; None for another archive, such as a Word file."""
    with ZipFile(BytesIO(data)) as archive:
        parts = archive.infolist()
        if not any(part.filename.lower().endswith("workbook.xml") for part in parts):
            return None
        check_unpacked(archive)
        cells = 0
        # Reading each part to its end also fails one that understates its size.
        for part in parts:
            if part.filename.lower().endswith((".xml", ".rels")):
                with archive.open(part) as xml:
                    cells += _cells_in(xml)
        return cells


def _cells_in(xml: IO[bytes]) -> int:
    rows = columns = 0
    overlap = b""
    while chunk := xml.read(MEGABYTE):
        if references := _FILLED_CELL.findall(overlap + chunk):
            rows = max(rows, *(int(row) for _, row in references))
            columns = max(columns, *map(_column_number, {letters for letters, _ in references}))
        overlap = chunk[-_LONGEST_TAG:]
    return rows * columns


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters:
        number = number * 26 + letter - ord("A") + 1
    return number
