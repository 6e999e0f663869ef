from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.utils.translation import gettext as _

from catalog.exchange.sheet_import import import_plan, plan_import
from dossiers import sheets
from dossiers.management.base import DeskCommand, read_file


class Command(DeskCommand):
    help = "Make dossiers and their records from a spreadsheet, all or nothing."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--dry-run", action="store_true", help="Check, and store nothing.")
        parser.add_argument("--submit", action="store_true", help="Seal, and send to review.")
        parser.add_argument("--json", action="store_true")
        self.add_user_argument(parser)

    def refusal_json(self, message: str) -> dict[str, Any]:
        return {"dossiers": [], "problems": [{"row": None, "level": "error", "message": message}]}

    def work(self, **options: Any) -> None:
        actor, submit = self.actor(options["user"]), options["submit"]
        sheet = sheets.read_file(read_file(options["file"], sheets.MAX_FILE_BYTES))
        plan = plan_import(actor=actor, sheet=sheet, submit=submit, progress=self.progress)
        stores = not (plan.has_errors or options["dry_run"])
        made = import_plan(actor=actor, plan=plan, submit=submit) if stores else []
        result = plan.as_json()
        for problem in result["problems"]:
            self.stderr.write(_("Row %(row)s: %(message)s") % problem)
        if options["json"]:
            self.write_json(result)
        elif stores:
            for dossier in made:
                self.stdout.write(f"{dossier.number}\t{dossier.title}")
            self.stdout.write(_("Dossiers imported: %(count)s") % {"count": len(made)})
        elif not plan.has_errors:
            self.stdout.write(_("Dossiers to import: %(count)s") % {"count": len(plan.dossiers)})
        if plan.has_errors:
            raise CommandError(_("Nothing was imported. Put the errors right and try again."))
