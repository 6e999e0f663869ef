"""A backup for each day that the server runs, of which the last few are kept."""

import time
from datetime import datetime
from pathlib import Path

from django.conf import settings
from django.utils import timezone

from dossiers.jobs.queue import in_own_process
from dossiers.models import Job
from dossiers.services.libraries import is_set_up

OCCASION = "daily"
LOOK_EVERY_SECONDS, RETRY_SECONDS = 30, 60 * 60

_tried_at = -float("inf")


def kept() -> list[Path]:
    """Oldest first."""
    return sorted((settings.DATA_FOLDER / "backups").glob(f"{OCCASION}-*.zip"))


def last_made() -> datetime | None:
    times = [path.stat().st_mtime for path in kept()[-1:]]
    return datetime.fromtimestamp(times[0], timezone.get_current_timezone()) if times else None


def make() -> Path:
    """The old ones go only once the new one is whole."""
    from config.operations.backup.saving import keep_backup

    path = keep_backup(OCCASION)
    for old in kept()[: -max(int(settings.DAILY_BACKUPS), 1)]:
        old.unlink()
    return path


def is_due() -> bool:
    last = last_made()
    if not int(settings.DAILY_BACKUPS) or (last and last.date() >= timezone.localdate()):
        return False
    half_stored = Job.objects.filter(state=Job.State.RUNNING, must_finish=True)
    return is_set_up() and not half_stored.exists()


def make_if_due() -> None:
    global _tried_at
    if time.monotonic() - _tried_at > RETRY_SECONDS and is_due():
        _tried_at = time.monotonic()
        in_own_process("daily_backup")
