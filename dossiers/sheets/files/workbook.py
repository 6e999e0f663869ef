"""Reads the sheets of an xlsx or xls workbook."""

import json
import subprocess
import sys
from pathlib import Path

from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal
from dossiers.sheets.files import xls_extent, xlsx_extent
from dossiers.sheets.files.grid import Grid, Row, clean_cell, without_empty_tail
from dossiers.sheets.limits import TooManyRows, check_cells

_ZIP_SIGNATURE = b"PK\x03\x04"
_XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"
_READER = Path(__file__).with_name("workbook_process.py")
_PATIENCE_SECONDS = 60


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP_SIGNATURE, _XLS_SIGNATURE))


def read_workbook(data: bytes, max_rows: int) -> list[Grid]:
    check_cells(_count_cells(data))
    try:
        output = subprocess.run(
            # -P keeps this folder's modules from shadowing the standard library's.
            [sys.executable, "-P", str(_READER), str(max_rows)],
            input=data,
            capture_output=True,
            check=True,
            timeout=_PATIENCE_SECONDS,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        ).stdout
    except subprocess.SubprocessError as error:
        raise _damaged() from error
    sheets = json.loads(output)
    if sum(len(rows) for _, _, rows in sheets) > max_rows:
        raise TooManyRows(max_rows)
    return [
        Grid([row for raw in rows if (row := _cleaned(*raw)).cells], clean_cell(name), hidden)
        for name, hidden, rows in sheets
    ]


def not_a_table() -> Refusal:
    return Refusal(
        Phrase(
            "This is not an xlsx, xls, csv, tsv or txt file. Save the list as one of those, "
            "or copy its rows and paste them into a dossier."
        )
    )


def _count_cells(data: bytes) -> int:
    count = xlsx_extent.count_cells if data.startswith(_ZIP_SIGNATURE) else xls_extent.count_cells
    try:
        cells = count(data)
    except Refusal:
        raise
    except xls_extent.Encrypted:
        raise Refusal(
            Phrase("The file is protected by a password. Save a copy without one.")
        ) from None
    except Exception as error:
        # zipfile and its decompressors report damage through a dozen unrelated classes.
        raise _damaged() from error
    if cells is None:
        raise not_a_table()
    return cells


def _cleaned(number: int, cells: list[str], merged: dict[str, str]) -> Row:
    return Row(
        number,
        without_empty_tail([cell and clean_cell(cell) for cell in cells]),
        {int(column): clean_cell(text) for column, text in merged.items()},
    )


def _damaged() -> Refusal:
    return Refusal(
        Phrase("The workbook is damaged or incomplete. Open it in Excel or WPS and save it again.")
    )
