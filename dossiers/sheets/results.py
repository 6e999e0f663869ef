"""What reading a list gives. Rows are numbered as the user's spreadsheet numbers them."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from dossiers.base.phrases import Phrase

Level = Literal["error", "warning"]


@dataclass(frozen=True)
class Problem:
    row: int
    level: Level
    message: Phrase


@dataclass(frozen=True)
class SheetItem:
    row: int
    title: str
    responsibility: str
    leaves: int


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


@dataclass(frozen=True)
class Sheet:
    """An item whose row has an error is left out, so import only a sheet that has none."""

    dossiers: list[SheetDossier]
    problems: list[Problem]
