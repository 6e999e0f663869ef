from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.utils.translation import gettext as _

from catalog.exchange.record_import import import_records
from catalog.management.base import RecordFileCommand


class Command(RecordFileCommand):
    help = "Import CNMARC records from another system. Format and encoding are detected."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--dry-run", action="store_true", help="Check, and store nothing.")
        self.add_user_argument(parser)

    def work(self, **options: Any) -> None:
        report = import_records(
            actor=self.actor(options["user"]),
            name=options["file"].name,
            data=self.data(options["file"]),
            dry_run=options["dry_run"],
            progress=self.progress,
        )
        self.write_report(report, as_json=options["json"])
        if not report.records:
            reasons = [each["message"] for each in report.problems if each["level"] == "error"]
            raise CommandError(" ".join([_("No record could be read."), *reasons[:1]]))
        if not (options["json"] or options["dry_run"]):
            self.stdout.write(_("Records imported: %(count)s") % {"count": report.new})
