from django.db import models
from django.db.models import Q
from django.utils import timezone

from dossiers.base.limits import REASON_LENGTH
from dossiers.models.dossier import Dossier
from dossiers.models.library import Staff

NO_ROW = 0


class Refiling(models.Model):
    """A sealed dossier sorted again. Only while one is open do the guards let its items move.

    An open one has `open_key` pointing at a row that cannot exist. Keys are checked on commit,
    so none can be left open: it is closed, with every item in its place, or all is rolled back.
    `moves` has each item's title, then its old volume and number, then its new ones.
    """

    dossier = models.ForeignKey(Dossier, models.PROTECT, related_name="refilings")
    refiled_by = models.ForeignKey(Staff, models.PROTECT, related_name="+")
    refiled_at = models.DateTimeField(default=timezone.now)
    reason = models.CharField(max_length=REASON_LENGTH)
    moves = models.JSONField(default=list)
    open_key = models.ForeignKey(
        "self", models.DO_NOTHING, null=True, blank=True, related_name="+", db_index=False
    )

    class Meta:
        constraints = [
            models.CheckConstraint(condition=~Q(reason=""), name="refiling_has_reason"),
            models.CheckConstraint(
                condition=Q(open_key=None) | Q(open_key=NO_ROW), name="refiling_opens_on_no_row"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.dossier} ({self.refiled_at:%Y-%m-%d})"
