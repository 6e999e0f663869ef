from datetime import timedelta
from typing import Any

from django import template
from django.conf import settings
from django.utils import timezone

from config.operations import daily_backup
from dossiers.base import faults

register = template.Library()

OVERDUE = timedelta(days=2)


@register.inclusion_tag("accounts/_daily_backup.html")
def daily_backup_state() -> dict[str, Any]:
    last = daily_backup.last_made()
    return {
        "last": last,
        "is_overdue": bool(last and timezone.now() - last > OVERDUE),
        "kept": int(settings.DAILY_BACKUPS),
        "folder": settings.DATA_FOLDER / "backups",
        "is_full": faults.is_full(settings.DATA_FOLDER),
    }
