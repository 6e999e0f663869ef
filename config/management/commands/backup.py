from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from config.operations import schema
from config.operations.backup.saving import save_backup
from dossiers.base.refusals import Refusal
from dossiers.management.base import DeskCommand, require_writable


class Command(DeskCommand):
    help = "Back the whole installation up to one file. People can go on working."
    needs_installation = False  # A database that awaits its migrations is worth a backup too.

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE")

    def work(self, **options: Any) -> None:
        path = options["output"]
        require_writable(path)
        database = Path(settings.DATABASES["default"]["NAME"]).resolve()
        if str(path.resolve()) in (f"{database}{suffix}" for suffix in ("", "-wal", "-shm")):
            raise Refusal(_("%(path)s is the database itself. Name another file.") % {"path": path})
        if not schema.holds_data():
            raise Refusal(_("This installation is not set up, so there is nothing to back up."))
        lost = save_backup(path, self.progress)
        self.stdout.write(_("Backed up to %(path)s") % {"path": path})
        if lost:
            message = _(
                "Picture files that are missing or damaged, and so are not in it: %(count)s. "
                "Run `doctor`."
            )
            self.stderr.write(message % {"count": lost})
