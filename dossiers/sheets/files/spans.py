"""Lays out cells that span rows and columns, as documents and web pages have them."""

from collections.abc import Iterable
from typing import NamedTuple

from dossiers.sheets.files.grid import Row, clean_cell
from dossiers.sheets.limits import EXCEL_COLUMNS, TooManyRows, check_cells, too_many_cells


class Cell(NamedTuple):
    """With no `column` it takes the next that is free."""

    text: str
    across: int = 1
    down: int = 1
    column: int | None = None


class Layout:
    """Collects the rows that have something in them. `number` is that of the last row seen."""

    def __init__(self, max_rows: int) -> None:
        self.rows: list[Row] = []
        self.number = 0
        self._max_rows = max_rows
        self._cell_count = 0
        # By column: the last row that a cell reaches, and the cell.
        self._reaching: dict[int, tuple[int, Cell]] = {}

    def add(self, cells: Iterable[Cell], *, hidden: bool = False) -> None:
        self.number += 1
        above = {at: cell for at, (last, cell) in self._reaching.items() if last >= self.number}
        texts: list[str] = []
        column, wide = 0, False
        for cell in cells:
            column = column if cell.column is None else cell.column
            while cell.column is None and column in above:
                column += above[column].across
            if text := clean_cell(cell.text):
                if column >= EXCEL_COLUMNS:
                    raise too_many_cells()
                texts += [""] * (column - len(texts)) + [text]
                wide = wide or cell.across > 1
            if cell.down > 1:
                self._reaching[column] = (self.number + cell.down - 1, cell._replace(text=text))
            column += cell.across
        self._cell_count += len(texts) + len(self._reaching)
        check_cells(self._cell_count)
        if texts:
            merged = {at: cell.text for at, cell in above.items()}
            self._keep(Row(self.number, texts, merged, hidden=hidden, wide=wide))

    def add_paragraph(self, text: str) -> None:
        self._reaching.clear()
        self.number += 1
        if cleaned := clean_cell(text):
            self._keep(Row(self.number, [cleaned], line=text, prose=True))

    def end_table(self) -> None:
        self._reaching.clear()

    def _keep(self, row: Row) -> None:
        self.rows.append(row)
        if len(self.rows) > self._max_rows:
            raise TooManyRows(self._max_rows)


def span(text: str | None) -> int:
    return max(1, int(text)) if text and text.isdecimal() and len(text) < 9 else 1
