from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from dossiers.models.dossier import Dossier
from dossiers.models.library import Staff


class Event(models.Model):
    """One line of a dossier's history. `dossiers.history` words it."""

    dossier = models.ForeignKey(Dossier, models.PROTECT, related_name="events")
    actor = models.ForeignKey(Staff, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now, db_index=True)
    action = models.CharField(max_length=30)
    details = models.JSONField(default=dict, blank=True)

    class Meta:
        verbose_name, verbose_name_plural = _("History"), _("History")

    def __str__(self) -> str:
        return self.action
