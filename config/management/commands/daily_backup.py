import logging
import os
from typing import Any

from config.operations import daily_backup
from dossiers.management.base import DeskCommand

logger = logging.getLogger(__name__)


class Command(DeskCommand):
    help = "Back up into the data folder, and drop the oldest. `serve` calls this itself."

    def work(self, **options: Any) -> None:
        if hasattr(os, "nice"):
            os.nice(10)  # People at their desks come first.
        try:
            daily_backup.make()
        except Exception as error:
            logger.warning("The daily backup failed: %s", error)
            raise
