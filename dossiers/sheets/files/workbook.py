"""Reads the sheets of an xlsx, xls or ods workbook, and the tables of a docx document."""

import json
import subprocess
import sys
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal
from dossiers.sheets.files import appearance, opendocument, word, xls_extent, xlsx_extent
from dossiers.sheets.files.appearance import Appearance
from dossiers.sheets.files.grid import Grid, Row, clean_cell, without_empty_tail
from dossiers.sheets.limits import TooManyRows, check_cells, check_unpacked

_ZIP_SIGNATURE = b"PK\x03\x04"
_XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"
_READER = Path(__file__).with_name("workbook_process.py")
_PATIENCE_SECONDS = 60


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP_SIGNATURE, _XLS_SIGNATURE))


def read_workbook(data: bytes, max_rows: int) -> list[Grid]:
    try:
        grids = _read_any(data, max_rows)
    except Refusal:
        raise
    except xls_extent.Encrypted:
        raise Refusal(
            Phrase("The file is protected by a password. Save a copy without one.")
        ) from None
    except Exception as error:
        # zipfile, its decompressors and the parsers report damage through a dozen classes.
        raise Refusal(
            Phrase("The file is damaged or incomplete. Open it in Office or WPS and save it again.")
        ) from error
    if sum(len(grid.rows) for grid in grids) > max_rows:
        raise TooManyRows(max_rows)
    return grids


def not_a_table() -> Refusal:
    return Refusal(
        Phrase(
            "This is not an xlsx, xls, ods, docx, csv or txt file. Save the list as one of those, "
            "or copy its rows and paste them."
        )
    )


def _read_any(data: bytes, max_rows: int) -> list[Grid]:
    if data.startswith(_XLS_SIGNATURE):
        _check_extent(xls_extent.count_cells(data))
        return _read_excel(data, max_rows, appearance.of_xls(data))
    with ZipFile(BytesIO(data)) as archive:
        check_unpacked(archive)
        parts = set(archive.namelist())
        if "content.xml" in parts and (grids := opendocument.read_ods(archive, max_rows)):
            return grids
        if {"word/document.xml", "[Content_Types].xml"} <= parts:
            return [word.read_docx(data, max_rows)]
        _check_extent(xlsx_extent.count_cells(data))
        return _read_excel(data, max_rows, appearance.of_xlsx(archive))


def _check_extent(cells: int | None) -> None:
    if cells is None:
        raise not_a_table()
    check_cells(cells)


def _read_excel(data: bytes, max_rows: int, appearances: dict[int, Appearance]) -> list[Grid]:
    output = subprocess.run(
        # -P keeps this folder's modules from shadowing the standard library's.
        [sys.executable, "-P", str(_READER), str(max_rows)],
        input=data,
        capture_output=True,
        check=True,
        timeout=_PATIENCE_SECONDS,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    ).stdout
    sheets = json.loads(output)
    if sum(len(sheet[-1]) for sheet in sheets) > max_rows:
        raise TooManyRows(max_rows)
    return [
        Grid(list(_cleaned(rows, set(wide), appearances[index])), clean_cell(name), hidden)
        for index, name, hidden, wide, rows in sheets
    ]


def _cleaned(rows: list[Any], wide: set[int], look: Appearance) -> Iterator[Row]:
    for number, stored, from_above in rows:
        shown = look.shown(number, stored)
        if cells := without_empty_tail([cell and clean_cell(cell) for cell in shown]):
            merged = {
                int(at): clean_cell(look.shown_from_above(int(at), text))
                for at, text in from_above.items()
            }
            hidden = number in look.hidden_rows
            yield Row(number, cells, merged, hidden=hidden, wide=number in wide)
