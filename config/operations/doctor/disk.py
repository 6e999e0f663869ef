"""Whether there is room to write."""

from collections.abc import Iterator

from django.conf import settings
from django.utils.translation import gettext as _

from dossiers.base import faults


def space_faults() -> Iterator[str]:
    if faults.is_full(settings.DATA_FOLDER):
        message = _("The disk that holds %(path)s is full. Free some space on it.")
        yield message % {"path": settings.DATA_FOLDER}
