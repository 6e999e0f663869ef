from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.utils.translation import gettext as _

from catalog.exchange.sheet_import import import_plan, plan_import
from catalog.exchange.sheet_namesakes import Into
from catalog.management.lists import ListCommand


class Command(ListCommand):
    help = "Make dossiers and their records from a list, all or nothing."
    listed = "dossiers"

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--submit", action="store_true", help="Seal, and send to review.")
        parser.add_argument(
            "--into-existing",
            action="store_true",
            help="Put rows into the unsealed dossier that has their title, if there is one.",
        )
        parser.add_argument(
            "--add-to-sealed",
            action="store_true",
            help="Add rows to the sealed dossier that has their title. This cannot be undone.",
        )

    def work(self, **options: Any) -> None:
        actor, submit = self.actor(options["user"]), options["submit"]
        into = Into(unsealed=options["into_existing"], sealed=options["add_to_sealed"])
        sheet = self.read(actor, options)
        plan = plan_import(
            actor=actor, sheet=sheet, submit=submit, progress=self.progress, into=into
        )
        stores = not (plan.has_errors or options["dry_run"])
        made = []
        if stores:
            made = import_plan(actor=actor, plan=plan, submit=submit, progress=self.progress)
        self.write_rows(plan, as_json=options["json"])
        if options["json"]:
            self.write_json(plan.as_json())
        elif stores:
            for dossier in made:
                self.stdout.write(f"{dossier.number}\t{dossier.title}")
            self.stdout.write(_("Dossiers imported: %(count)s") % {"count": len(made)})
        elif not plan.has_errors:
            self.stdout.write(_("Dossiers to import: %(count)s") % {"count": len(plan.dossiers)})
        if plan.has_errors:
            raise CommandError(_("Nothing was imported. Put the errors right and try again."))
