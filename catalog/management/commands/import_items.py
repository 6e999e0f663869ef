from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.utils.translation import gettext as _

from dossiers import sheets
from dossiers.management.base import DeskCommand, read_file
from dossiers.services.item_text import ItemText
from dossiers.services.unsorted import enter_unsorted


class Command(DeskCommand):
    help = "Put the items of a list on the sorting table, all or nothing."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--dry-run", action="store_true", help="Check, and store nothing.")
        parser.add_argument("--box", default="", help="The box or donor that they came from.")
        parser.add_argument("--json", action="store_true")
        self.add_user_argument(parser)

    def work(self, **options: Any) -> None:
        actor = self.actor(options["user"])
        sheet = sheets.read_file(read_file(options["file"], sheets.MAX_FILE_BYTES))
        names = ("title", "responsibility", "leaves", "date", "note")
        items = [{n: getattr(i, n) for n in names} for d in sheet.dossiers for i in d.items]
        problems = [vars(each) | {"message": str(each.message)} for each in sheet.problems]
        failed = any(each.level == "error" for each in sheet.problems)
        if not (failed or options["dry_run"]):
            texts = [ItemText(**item) for item in items]
            enter_unsorted(actor=actor, items=texts, box=options["box"])
        if options["json"]:
            self.write_json({"items": items, "problems": problems, "set_aside": []})
        if failed:
            raise CommandError(_("Nothing was imported. Put the errors right and try again."))
