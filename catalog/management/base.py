from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from catalog.cnmarc.formats import MAX_FILE_BYTES
from catalog.exchange.record_import import Report
from dossiers.management.base import DeskCommand, read_file


class RecordFileCommand(DeskCommand):
    """Reads a file of records and reports on it."""

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--json", action="store_true")

    def refusal_json(self, message: str) -> dict[str, Any]:
        problem = {"record": None, "tag": None, "level": "error", "message": message}
        return {"records": 0, "encoding": None, "problems": [problem]}

    def data(self, path: Path) -> bytes:
        return read_file(path, MAX_FILE_BYTES)

    def write_report(self, report: Report, *, as_json: bool) -> None:
        result = report.as_json()
        if as_json:
            self.write_json(result)
            return
        levels = {"error": _("Error"), "warning": _("Warning")}
        for problem in report.for_reading():
            place = [f"#{problem['record'] or '*'}", problem["tag"] or "", levels[problem["level"]]]
            self.stdout.write("\t".join([*place, problem["message"]]))
        self.stdout.write(_("Records read: %(records)s (%(encoding)s)") % result)
