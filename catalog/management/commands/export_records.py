from functools import partial
from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from catalog.exchange.exporting import Choice, export_records, not_yet_exported
from catalog.models import Export, Record
from dossiers.management.base import DeskCommand, require_writable, write_file


class Command(DeskCommand):
    help = "Export approved records."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE")
        parser.add_argument("--format", choices=Export.Format.values, default="iso2709")
        parser.add_argument(
            "--encoding", choices=Export.Encoding.values, default="utf-8", type=str.lower
        )
        for flag, meaning in (
            ("--unapproved", "Add the records that await review."),
            ("--imported", "Add the records that came by import."),
            ("--line-breaks", "End each ISO 2709 record with a line break."),
            ("--new", "Only what the user's library has approved since it last exported it."),
        ):
            parser.add_argument(flag, action="store_true", help=meaning)
        self.add_user_argument(parser)

    def work(self, **options: Any) -> None:
        actor = self.actor(options["user"])
        require_writable(options["output"])
        records = not_yet_exported(actor.library_id) if options["new"] else Record.objects.all()
        choice = Choice(*(options[name] for name in Choice._fields))
        export = export_records(
            actor=actor,
            records=records.order_by("pk"),
            choice=choice,
            progress=self.progress,
            deliver=partial(write_file, options["output"]),
        )
        self.stdout.write(_("Records exported: %(count)s") % {"count": export.count})
