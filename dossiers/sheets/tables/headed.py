"""Reads a table by the names in its head."""

import re

from dossiers.base.phrases import Phrase
from dossiers.sheets.files.grid import Grid, Row
from dossiers.sheets.tables.body import read_sections
from dossiers.sheets.tables.columns import (
    Column,
    as_chosen,
    by_their_names,
    column_named,
    columns_named,
    is_header,
    join_tiers,
    require_clear,
)
from dossiers.sheets.tables.dossier_numbers import with_dossier_number
from dossiers.sheets.tables.entries import Entry, Findings
from dossiers.sheets.tables.sections import Section, split_at_heads

_NUMBER = re.compile(r"\d[\d .~～—–-]*[页张頁張]?")
_LONGEST_PART_OF_A_NAME = 6


def has_header(grid: Grid) -> bool:
    return any(_head_at(grid.rows, index) for index in range(len(grid.rows)))


def read_headed(grid: Grid, sheet: str, findings: Findings) -> list[Entry]:
    above, found = split_at_heads(grid.rows, _head_at)
    sections = []
    for names, head, rows in found:
        header = as_chosen(by_their_names(names), findings.choices)
        require_clear(header, rows, head[0].number)
        if numbered := with_dossier_number(header, rows):
            header = numbered
            message = Phrase(
                "The column “%(name)s” was taken to tell apart dossiers that have one title.",
                name=header.name_of(Column.DOSSIER_NUMBER),
            )
            findings.warning(Entry(head[0].number, {}, sheet), message)
        sections.append(Section(header, head, rows))
    return read_sections(grid, above, sections, sheet, findings)


def _may_be_names(row: Row) -> bool:
    return not row.prose and not any(map(_NUMBER.fullmatch, row.cells))


def _head_at(rows: list[Row], index: int) -> tuple[list[str], int] | None:
    """The names of a head that begins at `index`, and how many rows it takes."""
    row = rows[index]
    if len(row.filled) < 2 or not _may_be_names(row):
        return None
    if index + 1 < len(rows) and _may_be_names(below := rows[index + 1]):
        names = join_tiers(row.cells, below.cells)
        if is_header(names) and _is_lower_tier(row, below, names):
            return names, 2
    return (row.cells, 1) if is_header(row.cells) else None


def _is_lower_tier(upper: Row, lower: Row, names: list[str]) -> bool:
    """Neither a whole head under a caption, nor an item that lacks its leaves."""
    if len(columns_named(names)) <= len(columns_named(lower.cells)):
        return False
    parts = [(cell, names[at], upper.cell(at)) for at, cell in enumerate(lower.cells) if cell]
    joins = [name != above and bool(column_named(name)) for _, name, above in parts]
    are_short = all(len(cell) <= _LONGEST_PART_OF_A_NAME for cell, _, _ in parts)
    if not is_header(upper.cells):
        return all(joins) or are_short
    return all(joins) or (any(joins) and are_short and bool(lower.merged or len(parts) > 2))
