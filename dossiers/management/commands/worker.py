import signal
import sys
from typing import Any

from django.utils.translation import gettext as _

from dossiers.jobs.worker import work
from dossiers.management.base import DeskCommand


class Command(DeskCommand):
    help = "Run queued jobs. `serve` starts its own worker; this is for further machines."

    def work(self, **options: Any) -> None:
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *signalled: sys.exit())
        self.stdout.write(_("The worker is waiting for jobs."))
        self.stdout.flush()
        work()
