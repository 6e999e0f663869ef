"""Rows whose cells have been matched to columns, and all else that is met on the way."""

from dataclasses import dataclass, field

from dossiers.base.phrases import Phrase
from dossiers.sheets.choices import NO_CHOICES, Choices
from dossiers.sheets.results import Level, Problem, Question, SetAside, Table, on_sheet, place_of
from dossiers.sheets.tables.columns import Column


@dataclass(eq=False)
class Heading:
    """What the lines above some rows, or their sheet's name, say of their dossier."""

    row: int
    cells: dict[Column, str]
    doubt: Phrase | None = None
    is_labelled: bool = False
    is_later_volume: bool = False

    @property
    def title(self) -> str:
        return self.cells.get(Column.DOSSIER, "")


@dataclass
class Entry:
    """`sheet` is named only where a row number alone would not find the row.

    `text` is the whole row, and `trouble` is why its page numbers give no count of leaves.
    """

    row: int
    cells: dict[Column, str]
    sheet: str = ""
    size_in_millimetres: bool = False
    text: str = ""
    heading: Heading | None = None
    names_its_dossier: bool = False
    trouble: Phrase | None = None

    def __getitem__(self, column: Column) -> str:
        return self.cells.get(column, "")

    @property
    def place(self) -> str:
        return place_of(self.sheet, self.row)

    @property
    def number(self) -> str:
        """Its count or its page numbers, as typed."""
        return self[Column.LEAVES] or self[Column.PAGES]

    def row_seen_from(self, other: "Entry") -> str:
        return str(self.row) if self.sheet == other.sheet else self.place


@dataclass
class Findings:
    """One reading of a list: what the librarian chose, and what was found beside the items."""

    by_sheet: dict[str, list[Problem]] = field(default_factory=dict)
    choices: Choices = NO_CHOICES
    aside: dict[str, list[SetAside]] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)
    questions: list[Question] = field(default_factory=list)
    hidden_rows: int = 0
    # Lines that head every sheet, and so name none of them.
    letterhead: frozenset[str] = frozenset()

    def error(self, entry: Entry, message: Phrase) -> None:
        self._add(entry, "error", message)

    def warning(self, entry: Entry, message: Phrase) -> None:
        self._add(entry, "warning", message)

    def set_aside(self, entry: Entry, reason: Phrase) -> None:
        row = SetAside(entry.row, entry.text, on_sheet(entry.sheet, reason))
        self.aside.setdefault(entry.sheet, []).append(row)

    def in_order(self) -> list[Problem]:
        return [p for each in self.by_sheet.values() for p in sorted(each, key=lambda p: p.row)]

    def aside_in_order(self) -> list[SetAside]:
        return [row for each in self.aside.values() for row in sorted(each, key=lambda r: r.row)]

    def _add(self, entry: Entry, level: Level, message: Phrase) -> None:
        problem = Problem(entry.row, level, on_sheet(entry.sheet, message))
        self.by_sheet.setdefault(entry.sheet, []).append(problem)
