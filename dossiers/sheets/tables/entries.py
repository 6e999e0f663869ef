"""Rows whose cells have been matched to columns, and the problems met on the way."""

from dataclasses import dataclass, field

from dossiers.base.phrases import Phrase
from dossiers.sheets.results import Level, Problem
from dossiers.sheets.tables.columns import Column


@dataclass(frozen=True)
class Entry:
    """`sheet` is named only where a row number alone would not find the row."""

    row: int
    cells: dict[Column, str]
    sheet: str = ""
    size_in_millimetres: bool = False

    def __getitem__(self, column: Column) -> str:
        return self.cells.get(column, "")

    def row_seen_from(self, other: "Entry") -> str:
        return str(self.row) if self.sheet == other.sheet else f"{self.sheet}!{self.row}"


@dataclass
class Findings:
    by_sheet: dict[str, list[Problem]] = field(default_factory=dict)

    def error(self, entry: Entry, message: Phrase) -> None:
        self._add(entry, "error", message)

    def warning(self, entry: Entry, message: Phrase) -> None:
        self._add(entry, "warning", message)

    def in_order(self) -> list[Problem]:
        return [
            problem
            for problems in self.by_sheet.values()
            for problem in sorted(problems, key=lambda problem: problem.row)
        ]

    def _add(self, entry: Entry, level: Level, message: Phrase) -> None:
        if entry.sheet:
            message = Phrase("Sheet “%(sheet)s”: %(message)s", sheet=entry.sheet, message=message)
        self.by_sheet.setdefault(entry.sheet, []).append(Problem(entry.row, level, message))
