from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from catalog.services.sorting import accepting, proposing, table
from catalog.services.sorting.table import Group
from dossiers.chinese.text import clean
from dossiers.management.base import DeskCommand
from dossiers.models import Dossier
from dossiers.models.slip import Proposal


class Command(DeskCommand):
    help = "Propose groups for the items on the sorting table."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--apply", action="store_true", help="Accept every group but those for sealed dossiers."
        )
        parser.add_argument("--box", type=clean, help="Group anew only the items of this box.")
        parser.add_argument("--json", action="store_true")
        self.add_user_argument(parser)

    def refusal_json(self, message: str) -> dict[str, Any]:
        return {"proposals": [], "unplaced": [], **super().refusal_json(message)}

    def work(self, **options: Any) -> None:
        actor = self.actor(options["user"])
        proposing.propose(actor=actor, box=options["box"])
        groups, unplaced = table.read_table(actor.library_id)
        seen = table.seen_together(table.acceptable_together(groups))
        made = accepting.accept_all(actor=actor, seen=seen) if options["apply"] else {}
        proposals = [_as_json(g, g.proposal, made.get(g.proposal.pk)) for g in groups if g.proposal]
        if options["json"]:
            self.write_json({"proposals": proposals, "unplaced": _items(unplaced)})
            return
        for each in proposals:
            number = each["accepted_into"] or each["dossier"] or "-"
            self.stdout.write(f"{number}\t{each['title']}\t{each['class']}\t{each['reason']}")
            for item in each["items"]:
                self.stdout.write("\t{slip}\t{title}\t{leaves}".format(**item))
        counts = {"groups": len(groups), "accepted": len(made), "unplaced": len(unplaced.rows)}
        message = _("Groups: %(groups)s. Accepted: %(accepted)s. Unplaced items: %(unplaced)s.")
        self.stdout.write(message % counts)


def _items(group: Group) -> list[dict[str, Any]]:
    return [{"title": row.title, "leaves": row.leaves, "slip": row.number} for row in group.rows]


def _as_json(group: Group, proposal: Proposal, made: Dossier | None) -> dict[str, Any]:
    return {
        "title": proposal.title,
        "dossier": proposal.dossier and proposal.dossier.number,
        "reason": group.reason,
        "items": _items(group),
        "leaves": group.leaves,
        "grouping": proposal.grouping,
        "class": proposal.class_number,
        "accepted_into": made and made.number,
    }
