"""Cleaned cells, the same whatever kind of file they came from."""

import re
from dataclasses import dataclass, field

from dossiers.chinese.text import clean

_PADDING = re.compile(" {8,}")


@dataclass(frozen=True)
class Row:
    """A row with something in it.

    `merged` is what cells merged from above show, by column. `line` is a text's row unsplit.
    A `wide` row has a cell merged across columns. `prose` is a paragraph outside any table.
    """

    number: int
    cells: list[str]
    merged: dict[int, str] = field(default_factory=dict)
    line: str = ""
    hidden: bool = False
    wide: bool = False
    prose: bool = False

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def text(self) -> str:
        return " ".join(self.filled)


@dataclass(frozen=True)
class Grid:
    """One sheet of a workbook, or a text, which has a `separator` and no name."""

    rows: list[Row]
    name: str = ""
    hidden: bool = False
    separator: str = ""


def clean_cell(text: str) -> str:
    """Also drops the runs of spaces that people lay a cell out with."""
    return clean(_PADDING.sub(" ", text))


def without_empty_tail(cells: list[str]) -> list[str]:
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]


def column_letters(position: int) -> str:
    """As a spreadsheet names the column: A, B, … AA."""
    before, letter = divmod(position, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + letter)
