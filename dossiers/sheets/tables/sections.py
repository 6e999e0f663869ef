"""A head with the rows under it, and the entry that each row makes."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from dossiers.base.phrases import Phrase
from dossiers.sheets.files.grid import Row, column_letters
from dossiers.sheets.tables.columns import NUMBER_COLUMNS, Column, Header, column_named
from dossiers.sheets.tables.entries import Entry, Findings
from dossiers.sheets.tables.quantities import excerpt

HeadAt = Callable[[list[Row], int], tuple[list[str], int] | None]

_MILLIMETRES = re.compile("mm|毫米", re.IGNORECASE)
# Copying a merged title or count down would count the same leaves twice.
_NEVER_SHARED = (Column.SERIAL, Column.TITLE, Column.LAST_PAGE, *NUMBER_COLUMNS)
_NEEDLESS_BESIDE_A_COUNT = (Column.SERIAL, Column.LAST_PAGE, *NUMBER_COLUMNS)


@dataclass
class Section:
    """`recut` has, by row number, the cells of a row that was typed rather than laid out."""

    header: Header
    head: list[Row]
    rows: list[Row]
    recut: dict[int, list[str]] = field(default_factory=dict)
    is_last: bool = True

    def in_columns(self, row: Row) -> Row:
        cells = self.recut.get(row.number)
        return row if cells is None else replace(row, cells=cells)

    def entry(self, row: Row, sheet: str) -> Entry:
        laid_out, positions = self.in_columns(row), self.header.positions
        cells = {column: laid_out.cell(position) for column, position in positions.items()}
        if row.merged and any(text for c, text in cells.items() if c is not Column.SERIAL):
            for column, position in positions.items():
                if not cells[column] and column not in _NEVER_SHARED:
                    cells[column] = row.merged.get(position, "")
        in_millimetres = bool(_MILLIMETRES.search(self.header.name_of(Column.SIZE)))
        return Entry(row.number, cells, sheet, in_millimetres, row.text)


def split_at_heads(
    rows: list[Row], head_at: HeadAt
) -> tuple[list[Row], list[tuple[list[str], list[Row], list[Row]]]]:
    """The rows above the first head; then each head's names, its own rows and those under it."""
    above: list[Row] = []
    sections = []
    current, index = above, 0
    while index < len(rows):
        names, height = head_at(rows, index) or ([], 0)
        if height:
            current = []
            sections.append((names, rows[index : index + height], current))
        else:
            current.append(rows[index])
        index += height or 1
    return above, sections


class UnreadCells:
    """Reports each column that is passed over, once."""

    def __init__(self, separator: str, findings: Findings) -> None:
        self.separator, self.findings = separator, findings
        self.reported: set[tuple[int, str]] = set()

    def report(self, row: Row, entry: Entry, header: Header) -> None:
        if self.separator and any(header.names) and len(row.cells) > len(header.names):
            message = Phrase(
                "This row has more cells than the header. If a cell contains the separator "
                "“%(separator)s”, put that cell in double quotation marks.",
                separator=self.separator.replace("\t", "Tab"),
            )
            self.findings.error(entry, message)
            return
        read = header.positions.values()
        for position, cell in enumerate(row.cells):
            if not cell or position in read or (header.is_chosen and position < len(header.names)):
                continue
            name = header.names[position] if position < len(header.names) else ""
            is_serial = not name and not position and cell.isdigit()
            if is_serial or (position, name) in self.reported:
                continue
            if column_named(name) not in _NEEDLESS_BESIDE_A_COUNT:
                self.reported.add((position, name))
                message = Phrase(
                    "The column “%(name)s” was not read. If it is needed, say what it holds.",
                    name=excerpt(name) or column_letters(position),
                )
                self.findings.warning(entry, message)
