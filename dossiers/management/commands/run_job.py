import logging
import os
import signal
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from dossiers import jobs
from dossiers.models import Job


class Command(BaseCommand):
    help = "Run one job. The worker calls this itself."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("job", type=int)

    def handle(self, *args: Any, job: int, **options: Any) -> None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the worker to act on.
        if hasattr(os, "nice"):
            os.nice(10)  # People at their desks come first.
        try:
            for found in Job.objects.filter(pk=job):
                jobs.run(found)
        except Exception:
            logging.getLogger(__name__).exception("Job %s failed", job)
            raise SystemExit(1) from None
