from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from catalog.services import rebuilding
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
        parser.add_argument(
            "--without-missing-pictures",
            action="store_true",
            help="Restore a kept backup although pictures are missing from the folder beside it.",
        )

    def work(self, **options: Any) -> None:
        safety = restore(
            options["file"],
            replace=options["replace"],
            without_missing_pictures=options["without_missing_pictures"],
            progress=self.progress,
        )
        rebuilding.rebuild_all(self.progress)
        if safety:
            self.stdout.write(_("The earlier data is backed up in %(path)s") % {"path": safety})
        self.stdout.write(_("Restored from %(path)s") % {"path": options["file"]})
