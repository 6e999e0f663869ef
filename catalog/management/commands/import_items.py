from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.utils.translation import gettext as _

from catalog.exchange.sheet_items import import_items, plan_items
from catalog.management.lists import ListCommand


class Command(ListCommand):
    help = "Put the items of a list on the sorting table, all or nothing."
    listed = "items"

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--box", default="", help="The box or donor that they came from.")

    def work(self, **options: Any) -> None:
        actor = self.actor(options["user"])
        plan = plan_items(actor=actor, sheet=self.read(actor, options), box=options["box"])
        outcome = _("Items to import: %(count)s") % {"count": len(plan.rows)}
        if not (plan.has_errors or options["dry_run"]):
            stored = import_items(actor=actor, plan=plan, progress=self.progress)
            outcome = _("Items put on the sorting table: %(count)s") % stored
        self.write_rows(plan, as_json=options["json"])
        if options["json"]:
            self.write_json(plan.as_json())
        elif not plan.has_errors:
            self.stdout.write(outcome)
        if plan.has_errors:
            raise CommandError(_("Nothing was imported. Put the errors right and try again."))
