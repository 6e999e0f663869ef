"""Reads a list with no header row, whose columns must be told from what they hold."""

import re

from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal
from dossiers.chinese.text import half_width
from dossiers.sheets.files.grid import Grid, Row
from dossiers.sheets.tables.columns import Column, columns_named, is_header
from dossiers.sheets.tables.entries import Entry, Findings
from dossiers.sheets.tables.quantities import count_in, excerpt
from dossiers.sheets.tables.totals import is_total, without_totals
from dossiers.sheets.tables.typed_lines import counts_up, is_statement, read_lines

_SERIAL = re.compile(r"\(?(\d{1,6})[.)、]?")
_TOP_ROWS = 20


def read_headless(grid: Grid, findings: Findings) -> list[Entry]:
    rows = [row for row in grid.rows if not is_header(re.split(r"[\s/／]+", " ".join(row.cells)))]
    _refuse_incomplete_header(rows)
    table = _read_columns(rows, grid.separator) or read_lines(
        [row.line or "\t".join(row.filled) for row in rows]
    )
    entries = [Entry(row.number, cells) for row, cells in zip(rows, table, strict=True)]
    return [
        entry
        for entry in without_totals(zip(rows, entries, strict=True), findings)
        if any(entry.cells.values())
    ]


def _refuse_incomplete_header(rows: list[Row]) -> None:
    for row in rows[:_TOP_ROWS]:
        named = columns_named(row.cells)
        if len(named) > 1 or (named and len(row.filled) > 1 and not any(map(count_in, row.cells))):
            raise Refusal(
                Phrase(
                    "The header in row %(row)s has no column named %(column)s. It has: %(names)s.",
                    row=row.number,
                    column=(Column.LEAVES if Column.TITLE in named else Column.TITLE).value,
                    names="、".join(map(excerpt, row.filled[:15])),
                )
            )


def _read_columns(rows: list[Row], separator: str) -> list[dict[Column, str]] | None:
    """None where the rows are better read as typed lines."""
    items = [row for row in rows if len(row.filled) > 1 and not is_total(row, Entry(0, {}))]
    used = sorted({position for row in items for position, cell in enumerate(row.cells) if cell})
    if separator == " " or not used:
        return None
    numeric = [position for position in used if _mostly_counts(items, position)]
    serial = used[0] if _is_serial(items, used, numeric) else None
    used = [position for position in used if position != serial]
    numeric = [position for position in numeric if position != serial]
    if separator not in ("", "\t") and not _is_regular(items, used, numeric, separator):
        return None
    if not numeric and len(used) == 1:
        return None
    leaves = numeric[-1] if numeric else used[-1]
    words = [position for position in used if position != leaves]
    if len(words) > 2 or (len(words) == 2 and words[1] in numeric and _all_counts(items, words[1])):
        raise Refusal(
            Phrase(
                "These columns cannot be told apart without a header. "
                "Add a first row that names them, such as 题名, 责任者, 页数."
            )
        )
    return [_read_row(row, serial, words, leaves) for row in rows]


def _mostly_counts(rows: list[Row], position: int) -> bool:
    cells = [cell for row in rows if (cell := row.cell(position))]
    return 2 * sum(count_in(cell) is not None for cell in cells) >= len(cells)


def _all_counts(rows: list[Row], position: int) -> bool:
    return all(count_in(row.cell(position)) is not None for row in rows)


def _is_serial(rows: list[Row], used: list[int], numeric: list[int]) -> bool:
    cells = [half_width(cell) for row in rows if (cell := row.cell(used[0]))]
    numbers = [int(match[1]) for cell in cells if (match := _SERIAL.fullmatch(cell))]
    # Titles such as 1980 and 1981 also count up.
    if len(numbers) < len(cells) or 1800 <= numbers[0] <= 2100:
        return False
    return counts_up(numbers) or (len(used) > 2 and any(p != used[0] for p in numeric))


def _is_regular(rows: list[Row], used: list[int], numeric: list[int], separator: str) -> bool:
    """Commas make columns only if they fall alike in every row: a title may have its own."""
    if not numeric or len({len(row.cells) for row in rows}) > 1:
        return False
    if len(used) < 3:
        return False
    return separator.isascii() or len(rows) > 2 or is_statement(rows[0].cell(used[1]))


def _read_row(row: Row, serial: int | None, words: list[int], leaves: int) -> dict[Column, str]:
    filled = [cell for position, cell in enumerate(row.cells) if cell and position != serial]
    if not filled:
        return {Column.TITLE: row.cell(serial or 0)} if not row.filled[0].isdigit() else {}
    if len(row.cells) == 1:
        return read_lines([row.line or filled[0]])[0]
    cells = {Column.LEAVES: row.cell(leaves)}
    for column, position in zip((Column.TITLE, Column.RESPONSIBILITY), words, strict=False):
        cells[column] = row.cell(position)
    # Someone typing leaves out the empty cell of an item with no responsibility.
    if not cells[Column.LEAVES] and count_in(cells.get(Column.RESPONSIBILITY, "")) is not None:
        cells[Column.LEAVES] = cells.pop(Column.RESPONSIBILITY)
    return cells
