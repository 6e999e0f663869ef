"""Cleaned cells, the same whatever kind of file they came from."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Row:
    """A row with something in it.

    `merged` is what cells merged from above show, by column. `line` is a text's row unsplit.
    """

    number: int
    cells: list[str]
    merged: dict[int, str] = field(default_factory=dict)
    line: str = ""

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


@dataclass(frozen=True)
class Grid:
    """One sheet of a workbook, or a text, which has a `separator` and no name."""

    rows: list[Row]
    name: str = ""
    hidden: bool = False
    separator: str = ""


def without_empty_tail(cells: list[str]) -> list[str]:
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]
