import logging
from typing import Any

from django.conf import settings
from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from config.operations.doctor.checks import CHECKS, Check
from dossiers.base.refusals import Refusal
from dossiers.management.base import DeskCommand

logger = logging.getLogger(__name__)

MOST_SHOWN = 10


class Command(DeskCommand):
    help = "Check printing, the database, its triggers, the search index and the data."
    needs_installation = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--repair", action="store_true", help="Put back the triggers and the search index."
        )

    def work(self, **options: Any) -> None:
        self.stdout.write(_("Data folder: %(path)s") % {"path": settings.DATA_FOLDER})
        found = 0
        for check in CHECKS:
            faults = self._examine(check, repair=options["repair"])
            found += len(faults)
            if faults and check.is_essential:
                self.stdout.write(_("The remaining checks cannot run until this is put right."))
                break
        if found:
            raise Refusal(_("Faults found: %(count)s") % {"count": found})
        self.stdout.write(_("No faults found."))

    def _examine(self, check: Check, *, repair: bool) -> list[str]:
        faults, verdict = check.faults(), _("Passed")
        if faults and repair and check.repair:
            check.repair()
            logger.info("Ran %s for %s faults", check.repair.__name__, len(faults))
            faults, verdict = check.faults(), _("Repaired")
        verdict = _("Fault") if faults else verdict
        self.stdout.write(f"[{verdict}] {check.label}")
        advice = []
        if len(faults) > MOST_SHOWN:
            advice.append(_("… and %(count)s more.") % {"count": len(faults) - MOST_SHOWN})
        if faults and check.repair and not repair:
            advice.append(_("`doctor --repair` puts this right."))
        for line in [*faults[:MOST_SHOWN], *advice]:
            self.stdout.write(f"    {line}")
        return faults
