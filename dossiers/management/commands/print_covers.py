from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from dossiers.base.refusals import Refusal
from dossiers.management.base import DeskCommand, require_writable, write_file
from dossiers.models import Dossier
from dossiers.printing.covers import covers_pdf
from dossiers.printing.tasks import in_given_order, mark_own_printed


class Command(DeskCommand):
    help = "Print covers as one PDF, each volume starting on a new page."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("numbers", nargs="*", metavar="NUMBER", help="JZ000012, or just 12")
        parser.add_argument("--all", action="store_true")
        parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE")
        self.add_user_argument(parser)

    def work(self, **options: Any) -> None:
        if bool(options["numbers"]) == options["all"]:
            raise Refusal(_("Give dossier numbers, or --all."))
        actor = self.actor(options["user"])
        require_writable(options["output"])
        kept = Dossier.objects.filter(discarded_at=None).order_by("pk").values_list("pk", flat=True)
        ids = list(kept.filter(deaccessioned_at=None)) if options["all"] else []
        for typed in options["numbers"]:
            pk = kept.filter(number=f"JZ{typed.upper().removeprefix('JZ'):0>6}").first()
            if pk is None:
                raise Refusal(_("There is no dossier %(number)s.") % {"number": typed})
            ids.append(pk)
        dossiers = in_given_order(ids)
        write_file(options["output"], [covers_pdf(dossiers, progress=self.progress)])
        mark_own_printed(actor, dossiers)
        self.stdout.write(_("Dossiers printed: %(count)s") % {"count": len(dossiers)})
