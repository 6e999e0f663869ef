"""From a file or a paste to dossiers."""

import re

from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal
from dossiers.sheets.blank_form import INSTRUCTIONS_SHEET
from dossiers.sheets.files.delimited import split_text
from dossiers.sheets.files.encoding import decode_text
from dossiers.sheets.files.grid import Grid
from dossiers.sheets.files.workbook import is_workbook, not_a_table, read_workbook
from dossiers.sheets.limits import MAX_ROWS, TooManyRows, check_cells, check_size
from dossiers.sheets.results import Sheet
from dossiers.sheets.tables.columns import ITEM_COLUMNS, Column, columns_named, is_header
from dossiers.sheets.tables.entries import Entry, Findings
from dossiers.sheets.tables.grouping import gather
from dossiers.sheets.tables.headed import has_header, read_headed
from dossiers.sheets.tables.headless import read_headless
from dossiers.sheets.tables.quantities import count_in

# Captions, headers and totals do not count against the limit on items.
_ROWS_WITH_HEADINGS = MAX_ROWS + MAX_ROWS // 4
_OTHER_FORMATS = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"Rar!", b"7z\xbc", b"{\\rtf")
_MARKUP = re.compile(r"\s*(<(\?xml|!doctype|html|table|meta|head)|MIME-Version:)", re.IGNORECASE)


def read_file(data: bytes) -> Sheet:
    """An xlsx, xls, csv, tsv or txt file, whichever its bytes show it to be."""
    try:
        return _read(_grids(data, _ROWS_WITH_HEADINGS), pasted=False)
    except TooManyRows:
        raise TooManyRows(MAX_ROWS) from None


def read_paste(text: str) -> Sheet:
    """Rows copied from a spreadsheet or a document, with or without their header."""
    check_size(len(text))
    try:
        return _read([split_text(text, _ROWS_WITH_HEADINGS)], pasted=True)
    except TooManyRows:
        raise TooManyRows(MAX_ROWS) from None


def read_rows(data: bytes, max_rows: int = MAX_ROWS) -> list[list[str]]:
    """The rows of every visible sheet, cleaned and of one length, less the empty ones."""
    rows = [row.cells for grid in _grids(data, max_rows) if not grid.hidden for row in grid.rows]
    width = max(map(len, rows), default=0)
    check_cells(width * len(rows))
    return [cells + [""] * (width - len(cells)) for cells in rows]


def _grids(data: bytes, max_rows: int) -> list[Grid]:
    check_size(len(data))
    if is_workbook(data):
        return read_workbook(data, max_rows)
    if data.startswith(_OTHER_FORMATS):
        raise not_a_table()
    text = decode_text(data)
    if _MARKUP.match(text):
        raise Refusal(
            Phrase(
                "This file is a web page or XML, whatever its name says. "
                "Open it in Excel or WPS and save it as xlsx."
            )
        )
    return [split_text(text, max_rows)]


def _read(grids: list[Grid], *, pasted: bool) -> Sheet:
    findings = Findings()
    grids = [grid for grid in grids if grid.rows and not _is_instructions(grid)]
    visible = [grid for grid in grids if not grid.hidden]
    headed = [grid for grid in visible if has_header(grid) and not _is_typed(grid)]
    entries: list[Entry] = []
    for grid in headed:
        entries += read_headed(grid, grid.name if len(headed) > 1 else "", findings)
    read = headed or sorted(visible, key=lambda grid: len(grid.rows))[-1:]
    if read and not headed:
        entries = read_headless(read[0], findings)
        if not pasted:
            _check_guessed_columns(read[0], entries, findings)
    if len(entries) > MAX_ROWS:
        raise TooManyRows(MAX_ROWS)
    if not entries:
        raise Refusal(
            Phrase("No items were found. Give each item a row with its title and its leaves.")
        )
    dossiers = gather(entries, findings)
    for grid in grids:
        if not any(grid is other for other in read):
            _report_unread_sheet(grid, findings)
    return Sheet(dossiers, findings.in_order())


def _is_instructions(grid: Grid) -> bool:
    return grid.name == INSTRUCTIONS_SHEET and grid.rows[0].cells == [INSTRUCTIONS_SHEET]


def _is_typed(grid: Grid) -> bool:
    """Under `题名 责任者 页数` a space may as well be inside a title as between two cells."""
    if grid.separator != " ":
        return False
    names = next(row.filled for row in grid.rows if is_header(row.cells))
    named = columns_named(names)
    return named <= {Column.SERIAL, *ITEM_COLUMNS} and columns_named(names[-1:]) == {Column.LEAVES}


def _check_guessed_columns(grid: Grid, entries: list[Entry], findings: Findings) -> None:
    counted = sum(count_in(entry[Column.LEAVES]) is not None for entry in entries)
    if 2 * counted < len(entries):
        raise Refusal(
            Phrase(
                "No header row was found. The list needs columns named 题名 and 页数, "
                "as in the template."
            )
        )
    if entries and not has_header(grid):
        findings.warning(
            entries[0],
            Phrase(
                "There is no header row, so each row was read as title, responsibility and "
                "leaves. Check the result."
            ),
        )


def _report_unread_sheet(grid: Grid, findings: Findings) -> None:
    top = Entry(grid.rows[0].number, {}, grid.name)
    if grid.hidden:
        if has_header(grid):
            findings.warning(top, Phrase("It is hidden, so it was not read."))
    # A cover or a page of notes has no counts in it, and nobody expects it to be read.
    elif any(len(row.filled) > 1 and any(map(count_in, row.filled)) for row in grid.rows):
        findings.warning(top, Phrase("It has no columns named 题名 and 页数, so it was not read."))
