"""What is said of a list's rows: its problems, and the rows that were set aside."""

from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from catalog.cnmarc.guesses import date_guess
from catalog.exchange.problems import MOST_LISTED, for_page
from dossiers.base.guesses import Guess, warning
from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal
from dossiers.services.item_text import ItemText
from dossiers.sheets import Sheet, SheetDossier, SheetItem
from dossiers.sheets.results import SetAside, Table, on_sheet


def text_of(row: SheetItem) -> ItemText:
    return ItemText(row.title, row.responsibility, row.leaves, row.date, row.note)


@dataclass(kw_only=True)
class Report:
    """`wordings` has each problem's message before it was put into one language."""

    problems: list[dict[str, Any]] = field(default_factory=list)
    wordings: list[object] = field(default_factory=list)
    set_aside: list[SetAside] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)

    @property
    def has_errors(self) -> bool:
        return any(problem["level"] == "error" for problem in self.problems)

    def require_sound(self) -> None:
        if self.has_errors:
            raise Refusal(_("Nothing was imported. Put the errors right and try again."))

    def begin_with(self, sheet: Sheet) -> None:
        self.set_aside, self.tables = list(sheet.set_aside), sheet.tables
        for problem in sheet.problems:
            self.report(problem.row, problem.level, problem.message)

    def report(self, row: int, level: str, message: object) -> None:
        self.problems.append({"row": row, "level": level, "message": str(message)})
        self.wordings.append(message)

    def say(self, about: SheetDossier | SheetItem, level: str, message: Any) -> None:
        self.report(about.row, level, on_sheet(about.sheet, message))

    def warn_of(self, about: SheetDossier | SheetItem, guess: Guess) -> None:
        if message := warning(guess):
            self.say(about, "warning", message)

    def leave_out(self, rows: list[SheetItem], reason: Phrase) -> None:
        self.set_aside += [
            SetAside(i.row, str(text_of(i)), on_sheet(i.sheet, reason)) for i in rows
        ]

    def checked(self, row: SheetItem) -> ItemText | None:
        try:
            text = text_of(row).checked()
        except Refusal as refusal:
            self.say(row, "error", refusal.args[0])
            return None
        if text.date:
            self.warn_of(row, date_guess(text.date))
        return text

    def rows_json(self) -> dict[str, Any]:
        return {
            "problems": sorted(self.problems, key=lambda problem: problem["row"]),
            "set_aside": [vars(each) | {"reason": str(each.reason)} for each in self.set_aside],
        }

    def rows_shown(self) -> dict[str, Any]:
        worded = [p | {"message": w} for p, w in zip(self.problems, self.wordings, strict=True)]
        return for_page(sorted(worded, key=lambda problem: problem["row"])) | {
            "set_aside": [vars(each) for each in self.set_aside[:MOST_LISTED]],
            "set_aside_count": len(self.set_aside),
        }
