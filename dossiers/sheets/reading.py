"""From a file or a paste to dossiers."""

from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal
from dossiers.sheets.blank_form import INSTRUCTIONS_SHEET
from dossiers.sheets.choices import NO_CHOICES, Choices
from dossiers.sheets.files.delimited import split_text
from dossiers.sheets.files.encoding import decode_text
from dossiers.sheets.files.grid import Grid
from dossiers.sheets.files.markup import is_markup, read_markup
from dossiers.sheets.files.workbook import is_workbook, not_a_table, read_workbook
from dossiers.sheets.limits import MAX_ROWS, TooManyRows, check_cells, check_size
from dossiers.sheets.results import Sheet, UnclearColumns
from dossiers.sheets.tables.columns import (
    ITEM_COLUMNS,
    NUMBER_COLUMNS,
    Column,
    column_named,
    columns_named,
    is_header,
)
from dossiers.sheets.tables.entries import Entry, Findings
from dossiers.sheets.tables.grouping import gather
from dossiers.sheets.tables.headed import has_header, read_headed
from dossiers.sheets.tables.headless import is_number, read_headless

# Captions, headers and totals do not count against the limit on items.
_ROWS_WITH_HEADINGS = MAX_ROWS + MAX_ROWS // 4
_OTHER_FORMATS = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"Rar!", b"7z\xbc", b"{\\rtf")
_LETTERHEAD_ROWS = 3


def read_file(data: bytes, choices: Choices = NO_CHOICES) -> Sheet:
    """A workbook, a Word document, a web page or a text, whichever its bytes show it to be."""
    try:
        return _read(_grids(data, _ROWS_WITH_HEADINGS), choices, pasted=False)
    except TooManyRows:
        raise TooManyRows(MAX_ROWS) from None


def read_paste(text: str, choices: Choices = NO_CHOICES) -> Sheet:
    """Rows copied from a spreadsheet or a document, with or without their header."""
    check_size(len(text))
    try:
        return _read(_text_grids(text, _ROWS_WITH_HEADINGS), choices, pasted=True)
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
    return _text_grids(decode_text(data), max_rows)


def _text_grids(text: str, max_rows: int) -> list[Grid]:
    return read_markup(text, max_rows) if is_markup(text) else [split_text(text, max_rows)]


def _read(grids: list[Grid], choices: Choices, *, pasted: bool) -> Sheet:
    findings = Findings(choices=choices)
    grids = [grid for grid in grids if grid.rows]
    visible = [grid for grid in grids if not (grid.hidden or _is_instructions(grid))]
    headed = [grid for grid in visible if has_header(grid) and not _is_typed(grid)]
    longest = sorted(visible, key=lambda grid: len(grid.rows))[-1:]
    read = headed or list(filter(_has_counts, visible)) or longest
    findings.letterhead = _letterhead(read)
    entries: list[Entry] = []
    for grid in read:
        sheet = grid.name if len(read) > 1 else ""
        if headed:
            entries += read_headed(grid, sheet, findings)
        else:
            entries += read_headless(grid, findings, sheet)
    if len(entries) > MAX_ROWS:
        raise TooManyRows(MAX_ROWS)
    if not (entries or findings.hidden_rows):
        raise Refusal(
            Phrase("No items were found. Give each item a row with its title and its leaves.")
        )
    if entries and not (headed or pasted):
        _check_guessed_columns(read[0], entries, findings)
    dossiers = gather(entries, findings)
    for grid in grids:
        if not any(grid is other for other in read):
            _report_unread_sheet(grid, findings)
    found = (findings.aside_in_order(), list(findings.tables.values()), findings.questions)
    return Sheet(dossiers, findings.in_order(), *found, findings.hidden_rows)


def _is_instructions(grid: Grid) -> bool:
    return grid.name == INSTRUCTIONS_SHEET and grid.rows[0].cells == [INSTRUCTIONS_SHEET]


def _is_typed(grid: Grid) -> bool:
    """Under `题名 责任者 页数` a space may as well be inside a title as between two cells."""
    if grid.separator != " ":
        return False
    names = next((row.filled for row in grid.rows if is_header(row.cells)), [""])
    is_short = columns_named(names) <= {Column.SERIAL, *ITEM_COLUMNS, *NUMBER_COLUMNS}
    return is_short and column_named(names[-1]) in NUMBER_COLUMNS


def _has_counts(grid: Grid) -> bool:
    return any(len(row.filled) > 1 and any(map(is_number, row.filled)) for row in grid.rows)


def _letterhead(grids: list[Grid]) -> frozenset[str]:
    tops = [frozenset(row.text for row in grid.rows[:_LETTERHEAD_ROWS]) for grid in grids]
    shared = frozenset.intersection(*tops) if len(tops) > 1 else frozenset()
    return frozenset(text for text in shared if ":" not in text and "：" not in text)


def _check_guessed_columns(grid: Grid, entries: list[Entry], findings: Findings) -> None:
    tables = list(findings.tables.values())
    if any(any(table.names) or table.key in findings.choices.columns for table in tables):
        return
    if 2 * sum(is_number(entry.number) for entry in entries) < len(entries):
        message = Phrase(
            "No header row was found. The list needs columns named 题名 and 页数, "
            "as in the template."
        )
        raise UnclearColumns(message, tables)
    if not has_header(grid):
        message = Phrase(
            "There is no header row, so each row was read as title, responsibility and "
            "leaves. Check the result."
        )
        findings.warning(entries[0], message)


def _report_unread_sheet(grid: Grid, findings: Findings) -> None:
    if _is_instructions(grid):
        reason, is_missed = Phrase("The template's instructions."), False
    elif grid.hidden:
        reason, is_missed = Phrase("It is hidden, so it was not read."), has_header(grid)
    else:
        # A cover or a page of notes has no counts in it, and nobody expects it to be read.
        reason = Phrase("It has no columns named 题名 and 页数, so it was not read.")
        is_missed = _has_counts(grid)
    entries = [Entry(row.number, {}, grid.name, text=row.text) for row in grid.rows]
    for entry in entries:
        findings.set_aside(entry, reason)
    if is_missed:
        findings.warning(entries[0], reason)
