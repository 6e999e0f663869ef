"""What reading a list gives. Rows are numbered as the user's spreadsheet numbers them."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal

Level = Literal["error", "warning"]


def on_sheet(sheet: str, message: Phrase) -> Phrase:
    """A sheet is named only where a row number alone would not find the row."""
    if not sheet:
        return message
    return Phrase("Sheet “%(sheet)s”: %(message)s", sheet=sheet, message=message)


def place_of(sheet: str, row: int) -> str:
    return f"{sheet}!{row}" if sheet else str(row)


@dataclass(frozen=True)
class Problem:
    row: int
    level: Level
    message: Phrase


@dataclass(frozen=True)
class SetAside:
    """A filled row that is no item."""

    row: int
    text: str
    reason: Phrase


@dataclass(frozen=True)
class Table:
    """Which column was taken for what. `key` is the same wherever the same head is met.

    `names` are empty where there is no head, and a column that was not read is taken for "".
    """

    key: str
    names: list[str]
    examples: list[str]
    taken_for: list[str]
    is_chosen: bool = False


@dataclass(frozen=True)
class Question:
    """A dossier's title or an item's leaves, which can be given without editing the file."""

    kind: Literal["titles", "leaves"]
    place: str
    about: str
    answer: str = ""


@dataclass(frozen=True)
class SheetItem:
    row: int
    title: str
    responsibility: str
    leaves: int
    date: str = ""
    note: str = ""
    box: str = ""
    sheet: str = field(default="", compare=False)


@dataclass(frozen=True)
class SheetDossier:
    row: int
    title: str
    other_title: str = ""
    responsibility: str = ""
    class_number: str = ""
    place: str = ""
    publisher: str = ""
    date: str = ""
    height: Decimal | None = None
    width: Decimal | None = None
    note: str = ""
    items: list[SheetItem] = field(default_factory=list)
    sheet: str = field(default="", compare=False)


@dataclass(frozen=True)
class Sheet:
    """An item whose row has an error is left out, so import only a sheet that has none."""

    dossiers: list[SheetDossier]
    problems: list[Problem]
    set_aside: list[SetAside] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    hidden_rows: int = 0


class UnclearColumns(Refusal):
    """The list can be read once someone says what its columns are."""

    def __init__(self, message: Phrase, tables: list[Table] | None = None) -> None:
        super().__init__(message)
        self.tables = tables or []
