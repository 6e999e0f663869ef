from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from config.operations.backup.restoring import restore
from dossiers.management.base import DeskCommand


class Command(DeskCommand):
    help = "Verify a backup, then load it into SQLite or PostgreSQL, all or nothing."
    needs_installation = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument(
            "--replace", action="store_true", help="Back up the present data, then replace it."
        )

    def work(self, **options: Any) -> None:
        safety = restore(options["file"], replace=options["replace"], progress=self.progress)
        if safety:
            self.stdout.write(_("The earlier data is backed up in %(path)s") % {"path": safety})
        self.stdout.write(_("Restored from %(path)s") % {"path": options["file"]})
