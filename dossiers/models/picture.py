from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from dossiers.base import guards
from dossiers.base.guards import Guard, changed, replaces
from dossiers.base.limits import REASON_LENGTH
from dossiers.models.dossier import Item
from dossiers.models.library import Staff
from dossiers.pictures.lines import Line


class Original(models.Model):
    """A file as it came. The storage holds it once, under its checksum."""

    sha256 = models.CharField(max_length=64, primary_key=True)
    size = models.PositiveBigIntegerField()
    kind = models.CharField(max_length=8)
    unused_since = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return self.sha256


class PictureQuerySet(models.QuerySet["Picture"]):
    def shown(self) -> "PictureQuerySet":
        return self.filter(withdrawn_at=None)

    def without_text(self) -> "PictureQuerySet":
        return self.defer("text", "lines")

    def of_library(self, library_id: int) -> "PictureQuerySet":
        return self.filter(
            Q(item__dossier__library=library_id, item__dossier__discarded_at=None)
            | Q(item__dossier=None, item__slip__library=library_id)
        )


class Picture(models.Model):
    """One page of an original, as a page of an item.

    `width`, `height` and `lines` describe it as it is shown: turned clockwise by `turn` degrees.
    """

    class State(models.TextChoices):
        WAITING = "waiting"
        READ = "read"
        OWN_TEXT = "own_text"  # A PDF's.
        NO_READER = "no_reader"  # The optional extra is not installed.
        FAILED = "failed"

    UNREAD = (State.WAITING, State.NO_READER, State.FAILED)

    item = models.ForeignKey(Item, models.CASCADE, related_name="pictures")
    position = models.PositiveSmallIntegerField()
    original = models.ForeignKey(Original, models.PROTECT, related_name="pictures")
    page = models.PositiveSmallIntegerField(default=0)
    file_name = models.CharField(max_length=255)
    width = models.PositiveIntegerField()
    height = models.PositiveIntegerField()
    turn = models.PositiveSmallIntegerField(default=0)
    is_turned_by_hand = models.BooleanField(default=False)
    added_by = models.ForeignKey(Staff, models.PROTECT, related_name="+")
    added_at = models.DateTimeField(default=timezone.now)
    withdrawn_at = models.DateTimeField(null=True, blank=True)
    withdrawn_for = models.CharField(max_length=REASON_LENGTH, blank=True)
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    attempts = models.PositiveSmallIntegerField(default=0)
    text = models.TextField(blank=True)
    lines = models.JSONField(default=list, blank=True)

    objects = PictureQuerySet.as_manager()

    class Meta:
        ordering = ["item_id", "position", "pk"]
        indexes = [models.Index(fields=["state"], name="picture_by_state")]
        constraints = [
            models.CheckConstraint(condition=Q(turn__in=(0, 90, 180, 270)), name="quarter_turns"),
            models.CheckConstraint(
                condition=Q(withdrawn_at=None) | ~Q(withdrawn_for=""), name="withdrawn_for_a_reason"
            ),
        ]

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return f"{reverse('item_pictures', args=[self.item_id])}?picture={self.pk}"

    @property
    def size(self) -> tuple[int, int]:
        return self.width, self.height

    @property
    def version(self) -> str:
        """Part of its address, so that a browser can keep it until it is turned."""
        return f"{self.original_id[:8]}-{self.turn}"

    @property
    def read_lines(self) -> list[Line]:
        return [Line(*each) for each in self.lines]


class ProposedText(models.Model):
    """What was last proposed for an unchecked item. Where the item differs, a person typed."""

    item = models.OneToOneField(Item, models.CASCADE, primary_key=True, related_name="+")
    values = models.JSONField(default=dict)

    def __str__(self) -> str:
        return str(self.values)


_TABLE = "dossiers_picture"
_KEPT = "a picture in a sealed dossier is withdrawn, never removed or replaced"
_ITS_DOSSIER = (
    "1 FROM dossiers_dossier"
    " WHERE id = (SELECT dossier_id FROM dossiers_item WHERE id = OLD.item_id)"
)
_SEALED = f"EXISTS (SELECT {_ITS_DOSSIER} AND sealed_at IS NOT NULL)"
_REPLACED = (
    f"({changed('id', 'item_id', 'original_id', 'page')}"
    f" OR OLD.withdrawn_at IS NOT NULL AND {changed('withdrawn_at', 'withdrawn_for')})"
)

guards.register(
    [
        Guard(f"{_TABLE}_delete", _TABLE, "DELETE", _SEALED, _KEPT, _ITS_DOSSIER),
        Guard(f"{_TABLE}_update", _TABLE, "UPDATE", f"{_REPLACED} AND {_SEALED}", _KEPT),
        Guard(f"{_TABLE}_replace", _TABLE, "INSERT", replaces(_TABLE), _KEPT),
    ]
)
