from argparse import ArgumentTypeError
from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from catalog.exchange.sheet_report import Report
from dossiers import sheets
from dossiers.management.base import DeskCommand, read_file
from dossiers.models import Staff
from dossiers.services import list_heads
from dossiers.sheets.tables.columns import Column


def _pair(text: str) -> tuple[str, str]:
    name, _equals, value = text.rpartition("=")
    if not name:
        raise ArgumentTypeError("write it as NAME=VALUE")
    return name, value


def _column(text: str) -> tuple[str, str]:
    name, meaning = _pair(text)
    known = [column.value for column in Column]
    if meaning not in ("", *known):
        raise ArgumentTypeError(f"a column is taken for nothing, or for one of {' '.join(known)}")
    return name, meaning


class ListCommand(DeskCommand):
    """Reads a list of items, with the choices that its preview would offer."""

    listed: str  # The key under which the JSON lists what was read.

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--dry-run", action="store_true", help="Check, and store nothing.")
        parser.add_argument("--json", action="store_true")
        parser.add_argument(
            "--column",
            type=_column,
            action="append",
            metavar="NAME=MEANING",
            help="Take the column of this name or letter for one that the template has.",
        )
        parser.add_argument(
            "--leaves",
            type=_pair,
            action="append",
            metavar="ROW=COUNT",
            help="Give the leaves of the item in this row.",
        )
        parser.add_argument("--hidden-rows", action="store_true", help="Take hidden rows too.")
        self.add_user_argument(parser)

    def refusal_json(self, message: str) -> dict[str, Any]:
        problem = {"row": None, "level": "error", "message": message}
        return {self.listed: [], "problems": [problem], "set_aside": []}

    def read(self, actor: Staff, options: dict[str, Any]) -> sheets.Sheet:
        choices = sheets.Choices(
            named=dict(options["column"] or ()),
            leaves=dict(options["leaves"] or ()),
            take_hidden=options["hidden_rows"],
            items_only=self.listed == "items",
        )
        data = read_file(options["file"], sheets.MAX_FILE_BYTES)
        return sheets.read_file(data, list_heads.with_remembered(actor, choices))

    def write_rows(self, report: Report, *, as_json: bool) -> None:
        rows = report.rows_json()
        for problem in rows["problems"]:
            self.stderr.write(_("Row %(row)s: %(message)s") % problem)
        for aside in () if as_json else rows["set_aside"]:
            self.stderr.write(_("Row %(row)s is set aside (%(text)s): %(reason)s") % aside)
