"""Reads a table by the names in its header row."""

import re
from collections.abc import Iterator

from xlsxwriter.utility import xl_col_to_name

from dossiers.base.phrases import Phrase
from dossiers.sheets.files.grid import Grid, Row
from dossiers.sheets.tables.columns import (
    Column,
    Header,
    column_named,
    columns_named,
    is_header,
    join_tiers,
    read_header,
)
from dossiers.sheets.tables.entries import Entry, Findings
from dossiers.sheets.tables.quantities import count_in, excerpt
from dossiers.sheets.tables.totals import is_footer, is_total, without_totals

_DITTO = ("同上", "同前", "〃", "″", "ditto")
_MILLIMETRES = re.compile("mm|毫米", re.IGNORECASE)


def has_header(grid: Grid) -> bool:
    return any(_header_at(grid.rows, index) for index in range(len(grid.rows)))


def read_headed(grid: Grid, sheet: str, findings: Findings) -> list[Entry]:
    entries = []
    dossier = ""
    for entry in without_totals(_body(grid, sheet, findings), findings):
        if not any(text for column, text in entry.cells.items() if column is not Column.SERIAL):
            continue
        # People write a dossier's title on its first row only.
        if entry[Column.DOSSIER]:
            dossier = entry[Column.DOSSIER]
        elif Column.DOSSIER in entry.cells:
            entry.cells[Column.DOSSIER] = dossier
        entries.append(entry)
    return entries


def _header_at(rows: list[Row], index: int) -> tuple[list[str], int] | None:
    """The names of a header that begins at `index`, and how many rows it takes."""
    row = rows[index]
    if any(cell.isdigit() for cell in row.cells):
        return None
    if len(row.filled) > 1 and index + 1 < len(rows):
        below = rows[index + 1]
        if len(below.filled) > 1 and all(map(column_named, below.filled)):
            names = join_tiers(row.cells, below.cells)
            if is_header(names) and len(columns_named(names)) > len(columns_named(below.cells)):
                return names, 2
    return (row.cells, 1) if is_header(row.cells) else None


def _sections(rows: list[Row]) -> tuple[list[Row], list[tuple[Header, list[Row]]]]:
    """The rows above the first header, then each header with the rows under it."""
    preamble: list[Row] = []
    sections = []
    current = preamble
    index = 0
    while index < len(rows):
        if found := _header_at(rows, index):
            current = []
            sections.append((read_header(found[0]), current))
            index += found[1]
        else:
            current.append(rows[index])
            index += 1
    return preamble, sections


def _body(grid: Grid, sheet: str, findings: Findings) -> Iterator[tuple[Row, Entry]]:
    preamble, sections = _sections(grid.rows)
    for row in preamble:
        entry = _entry(row, sections[0][0], sheet)
        if entry[Column.TITLE] and count_in(entry[Column.LEAVES]) and not is_total(row, entry):
            findings.error(
                entry, Phrase("This row looks like an item, but is above the header. Move it down.")
            )
    captions = {tuple(row.cells) for row in preamble}
    reported: set[tuple[int, str]] = set()
    above = Entry(0, {})
    for header, rows in sections:
        for row in rows:
            entry = _entry(row, header, sheet)
            # A list laid out for printing repeats its caption on each page.
            if len(sections) > 1 and tuple(row.cells) in captions:
                continue
            for column, text in entry.cells.items():
                if text in _DITTO:
                    entry.cells[column] = above[column]
            above = entry
            if not is_total(row, entry) and not is_footer(row, entry):
                _report_unread(row, entry, header, grid.separator, reported, findings)
            yield row, entry


def _entry(row: Row, header: Header, sheet: str) -> Entry:
    cells = {}
    for column, position in header.positions.items():
        cells[column] = row.cell(position)
        # Copying a merged title or count down would count the same leaves twice.
        if not cells[column] and column not in (Column.TITLE, Column.LEAVES):
            cells[column] = row.merged.get(position, "")
    size_name = header.names[header.positions[Column.SIZE]] if Column.SIZE in cells else ""
    if not any(row.cell(p) for c, p in header.positions.items() if c is not Column.SERIAL):
        cells = dict.fromkeys(cells, "")
    return Entry(row.number, cells, sheet, bool(_MILLIMETRES.search(size_name)))


def _report_unread(
    row: Row,
    entry: Entry,
    header: Header,
    separator: str,
    reported: set[tuple[int, str]],
    findings: Findings,
) -> None:
    if separator and len(row.cells) > len(header.names):
        findings.error(
            entry,
            Phrase(
                "This row has more cells than the header. If a cell contains the separator "
                "“%(separator)s”, put that cell in double quotation marks.",
                separator=separator.replace("\t", "Tab"),
            ),
        )
        return
    read = set(header.positions.values())
    for position, cell in enumerate(row.cells):
        if not cell or position in read:
            continue
        name = header.names[position] if position < len(header.names) else ""
        is_serial = column_named(name) is Column.SERIAL if name else not position and cell.isdigit()
        if not is_serial and (position, name) not in reported:
            reported.add((position, name))
            findings.warning(
                entry,
                Phrase(
                    "The column “%(name)s” was not read. If it is needed, name it as the "
                    "template does.",
                    name=excerpt(name) or xl_col_to_name(position),
                ),
            )
