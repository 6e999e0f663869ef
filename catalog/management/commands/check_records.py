from typing import Any

from django.core.management.base import CommandError
from django.utils.translation import gettext as _

from catalog.exchange.record_import import check_file
from catalog.management.base import RecordFileCommand


class Command(RecordFileCommand):
    help = "Check a file of CNMARC records and store nothing. Exits 1 if any has an error."
    needs_installation = False

    def work(self, **options: Any) -> None:
        report = check_file(self.data(options["file"]), self.progress)
        self.write_report(report, as_json=options["json"])
        if report.has_errors:
            raise CommandError(_("The file has errors."))
