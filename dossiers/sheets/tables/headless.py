"""Reads a list whose head is missing or unknown, so that columns are told by what they hold."""

import re
from dataclasses import replace

from dossiers.base.phrases import Phrase
from dossiers.chinese.text import half_width
from dossiers.sheets.files.grid import Grid, Row
from dossiers.sheets.tables import captions
from dossiers.sheets.tables.body import read_sections
from dossiers.sheets.tables.columns import (
    ITEM_COLUMNS,
    Column,
    Header,
    as_chosen,
    by_their_names,
    columns_named,
    is_header,
    require_clear,
)
from dossiers.sheets.tables.entries import Entry, Findings
from dossiers.sheets.tables.page_numbers import pages_in
from dossiers.sheets.tables.quantities import count_in
from dossiers.sheets.tables.sections import Section, split_at_heads
from dossiers.sheets.tables.totals import is_total
from dossiers.sheets.tables.typed_lines import counted_line, counts_up, is_statement, read_lines

_SERIAL = re.compile(r"\(?(\d{1,6})[.)、]?")
_TOP_ROWS = 20
_LONGEST_UNKNOWN_NAME = 8


def read_headless(grid: Grid, findings: Findings, sheet: str = "") -> list[Entry]:
    head = _unknown_head(grid.rows)
    if head:
        above, sections = _under_unknown_head(grid, head, sheet, findings)
    else:
        above, sections = _with_no_head(grid, findings)
    return read_sections(replace(grid, separator=""), above, sections, sheet, findings)


def is_number(cell: str) -> bool:
    return count_in(cell) is not None or pages_in(cell) is not None


def _typed_head_at(rows: list[Row], index: int) -> tuple[list[str], int] | None:
    text = rows[index].text
    if len(text) > 40 or text[-1].isdigit():
        return None
    names = re.split(r"[\s/／]+", re.sub(r"([题題编編序页頁])\s+([名号號码碼数數])", r"\1\2", text))
    return (names, 1) if is_header(names) else None


def _unknown_head(rows: list[Row]) -> Row | None:
    """A row of names that lacks 题名 or 页数, or of short words over columns of numbers."""
    for index, row in enumerate(rows[:_TOP_ROWS]):
        if len(row.filled) < 2 or captions.is_labelled(row, has_number=False):
            continue
        if any(map(is_number, row.filled)) or _typed_head_at(rows, index):
            return None
        are_words = all(len(c) <= _LONGEST_UNKNOWN_NAME and not is_statement(c) for c in row.filled)
        below = rows[index + 1 : index + 3]
        is_over_numbers = len(below) > 1 and all(
            len(each.cells) <= len(row.cells) and any(map(is_number, each.filled)) for each in below
        )
        if columns_named(row.cells) or (are_words and is_over_numbers and row.line.count(" ") < 2):
            return row
    return None


def _under_unknown_head(
    grid: Grid, head: Row, sheet: str, findings: Findings
) -> tuple[list[Row], list[Section]]:
    above, found = split_at_heads(
        grid.rows, lambda rows, at: (head.cells, 1) if rows[at].cells == head.cells else None
    )
    rows = [row for _, _, under in found for row in under]
    header = by_their_names(head.cells)
    is_guessed = header.positions.keys() <= {Column.SERIAL}
    if is_guessed:
        header = Header(head.cells, _guess_positions(rows, "") or {})
    header = as_chosen(header, findings.choices)
    require_clear(header, rows, head.number)
    if is_guessed and not header.is_chosen:
        message = Phrase(
            "The names in this row are not known, so the columns were told by what they hold. "
            "Check the result."
        )
        findings.warning(Entry(head.number, {}, sheet), message)
    return above, [Section(header, own, under) for _, own, under in found]


def _with_no_head(grid: Grid, findings: Findings) -> tuple[list[Row], list[Section]]:
    above, found = split_at_heads(grid.rows, _typed_head_at)
    if not found or any(is_number(row.cells[-1]) and len(row.filled) > 1 for row in above):
        above, found = [], [([], [], above), *found]
    rows = [row for _, _, under in found for row in under]
    positions, named = _guess_positions(rows, grid.separator), columns_named(found[-1][0])
    if positions is None:
        lines = [row.line or "\t".join(row.filled) for row in rows]
        typed = read_lines(lines, numbered=Column.SERIAL in named)
        cut = [[cells[column] for column in ITEM_COLUMNS] for cells in typed]
        positions = {column: position for position, column in enumerate(ITEM_COLUMNS)}
        width = len(ITEM_COLUMNS)
    else:
        width = max(len(row.cells) for row in rows)
        cut = [_realigned(row, positions, width) for row in rows]
    if Column.PAGES in named and Column.LEAVES in positions:
        positions[Column.PAGES] = positions.pop(Column.LEAVES)
    header = as_chosen(Header([""] * width, positions), findings.choices)
    require_clear(header, rows)
    recut = {row.number: cells for row, cells in zip(rows, cut, strict=True)}
    return above, [Section(header, own, under, recut) for _, own, under in found]


def _guess_positions(rows: list[Row], separator: str) -> dict[Column, int] | None:
    """None where the rows are better read as typed lines; empty where there is no telling."""
    items = [
        row
        for row in rows
        if len(row.filled) > 1
        and not is_total(row, Entry(0, {}))
        and not captions.is_labelled(row, has_number=True)
    ]
    used = sorted({position for row in items for position, cell in enumerate(row.cells) if cell})
    typed = sum(
        len(row.cells) == 1 and bool(counted_line(row.cells[0])) for row in rows[:_TOP_ROWS]
    )
    if separator == " " or not used or typed >= len(items):
        return None
    numeric = [position for position in used if _mostly_numbers(items, position)]
    serial = {Column.SERIAL: used[0]} if _is_serial(items, used, numeric) else {}
    used = used[len(serial) :]
    numeric = [position for position in numeric if position in used]
    if separator not in ("", "\t") and not _is_regular(items, used, numeric, separator):
        return None
    if not numeric and len(used) == 1:
        return None
    leaves = numeric[-1] if numeric else used[-1]
    words = [position for position in used if position != leaves]
    if len(words) > 2 or (len(words) == 2 and all(is_number(r.cell(words[1])) for r in items)):
        return {}
    return serial | dict(zip(ITEM_COLUMNS[:2], words, strict=False)) | {Column.LEAVES: leaves}


def _mostly_numbers(rows: list[Row], position: int) -> bool:
    cells = [cell for row in rows if (cell := row.cell(position))]
    return 2 * sum(map(is_number, cells)) >= len(cells)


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


def _realigned(row: Row, positions: dict[Column, int], width: int) -> list[str]:
    """Someone typing leaves out an empty cell, or types a whole line into one."""
    cells = row.cells + [""] * (width - len(row.cells))
    if Column.TITLE not in positions:
        return cells
    leaves, by = positions[Column.LEAVES], positions.get(Column.RESPONSIBILITY)
    if len(row.cells) == 1 and not row.cells[0].isdigit():
        typed = read_lines([row.line or row.cells[0]])[0]
        if by is None and typed[Column.RESPONSIBILITY]:
            typed[Column.TITLE] += f" / {typed[Column.RESPONSIBILITY]}"
        cells = [""] * width
        for column, position in positions.items():
            cells[position] = typed.get(column, "")
    elif by is not None and not cells[leaves] and is_number(cells[by]):
        cells[leaves], cells[by] = cells[by], ""
    return cells
