from decimal import Decimal

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from dossiers.base.limits import (
    DATE_LENGTH,
    NOTE_LENGTH,
    RESPONSIBILITY_LENGTH,
    TITLE_LENGTH,
    VOLUME_CAPACITY,
)
from dossiers.base.refusals import Stale
from dossiers.chinese.readings import Reading, carry_choices, read
from dossiers.models.library import Library, Staff

CENTIMETRES = [MinValueValidator(Decimal(1)), MaxValueValidator(Decimal(200))]


class Titled(models.Model):
    """`syllables` is the title's reading as last worked out; `choices` is the librarian's part."""

    title = models.CharField(_("Title"), max_length=TITLE_LENGTH)
    syllables = models.JSONField(default=list)
    choices = models.JSONField(default=dict, blank=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.title

    @property
    def reading(self) -> Reading:
        return Reading(self.title, tuple(self.syllables), {})

    @property
    def chosen(self) -> dict[int, str]:
        return {int(position): syllable for position, syllable in self.choices.items()}

    def read_in(self, library: Library) -> Reading:
        return read(self.title, choices=self.chosen, words=library.own_words)

    def retitle(self, title: str, library: Library) -> None:
        carried = carry_choices(self.title, title, self.chosen)
        self.choices = {str(position): syllable for position, syllable in carried.items()}
        self.title = title
        self.keep_reading(self.read_in(library))

    def keep_reading(self, reading: Reading) -> None:
        self.syllables = list(reading.syllables)


class Dossier(Titled):
    class Grouping(models.TextChoices):
        THEME = "theme", _("By theme")
        FORM = "form", _("By form")

    class Container(models.TextChoices):
        FOLDER = "folder", _("Folder")
        CASE = "case", _("Slipcase")
        ENVELOPE = "envelope", _("Envelope")

    library = models.ForeignKey(Library, models.PROTECT, related_name="dossiers")
    number = models.CharField(_("Dossier number"), max_length=12, unique=True)
    grouping = models.CharField(
        _("Grouped"), max_length=10, choices=Grouping, default=Grouping.THEME
    )
    container = models.CharField(
        _("Container"), max_length=10, choices=Container, default=Container.FOLDER
    )
    height = models.DecimalField(
        _("Height (cm)"),
        max_digits=5,
        decimal_places=2,
        null=True,
        blank=True,
        validators=CENTIMETRES,
        help_text=_("Measure the container, not the items."),
    )
    width = models.DecimalField(
        _("Width (cm)"),
        max_digits=5,
        decimal_places=2,
        null=True,
        blank=True,
        validators=CENTIMETRES,
        help_text=_("Recorded only when it is over the height, or under half of it."),
    )
    revision = models.PositiveIntegerField(default=0)
    source_digest = models.CharField(max_length=64, blank=True, db_index=True)
    opened_by = models.ForeignKey(Staff, models.PROTECT, related_name="+")
    opened_at = models.DateTimeField(default=timezone.now)
    sealed_at = models.DateTimeField(null=True, blank=True)
    discarded_at = models.DateTimeField(null=True, blank=True)
    deaccessioned_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        verbose_name, verbose_name_plural = _("Dossier"), _("Dossiers")
        constraints = [
            models.CheckConstraint(condition=~Q(title=""), name="dossier_has_title"),
            models.CheckConstraint(
                condition=Q(sealed_at=None) | Q(discarded_at=None), name="sealed_is_not_discarded"
            ),
        ]

    def get_absolute_url(self) -> str:
        return reverse("dossier", args=[self.number])

    @property
    def is_sealed(self) -> bool:
        return self.sealed_at is not None


class Volume(models.Model):
    class Cover(models.TextChoices):
        UNPRINTED = "unprinted", _("Cover not printed yet")
        HANDWRITE = "handwrite", _("Additions to handwrite")
        REPRINT = "reprint", _("Cover needs reprinting")
        PRINTED = "printed", _("Cover printed and up to date")
        HANDWRITTEN = "handwritten", _("Cover up to date, with handwriting")

    COVER_DUE = (Cover.UNPRINTED, Cover.HANDWRITE, Cover.REPRINT)

    dossier = models.ForeignKey(Dossier, models.CASCADE, related_name="volumes")
    number = models.PositiveSmallIntegerField()
    cover = models.CharField(max_length=12, choices=Cover, default=Cover.UNPRINTED)
    items_on_cover = models.PositiveSmallIntegerField(default=0)

    class Meta:
        verbose_name, verbose_name_plural = _("Volume"), _("Volumes")
        indexes = [models.Index(fields=["cover", "dossier"], name="volume_by_cover")]
        constraints = [models.UniqueConstraint("dossier", "number", name="one_volume_per_number")]

    def __str__(self) -> str:
        return f"{self.dossier} ({self.number})"

    @property
    def cover_is_due(self) -> bool:
        return self.cover in self.COVER_DUE


class Item(Titled):
    """With no `dossier` it lies on the sorting table.

    In a dossier, `volume` is empty only inside the transaction that is dealing the item its place.
    """

    dossier = models.ForeignKey(Dossier, models.CASCADE, null=True, related_name="items")
    volume = models.ForeignKey(Volume, models.PROTECT, null=True, related_name="items")
    number = models.PositiveSmallIntegerField(default=0)
    responsibility = models.CharField(
        _("Responsibility"), max_length=RESPONSIBILITY_LENGTH, blank=True
    )
    leaves = models.PositiveSmallIntegerField(_("Leaves"))
    date = models.CharField(
        _("Date"), max_length=DATE_LENGTH, blank=True, default="", db_default=""
    )
    note = models.CharField(
        _("Note"), max_length=NOTE_LENGTH, blank=True, default="", db_default=""
    )
    is_addition = models.BooleanField(default=False)
    is_missing = models.BooleanField(default=False, db_default=False)
    # Read from a picture, and not yet confirmed by a librarian.
    needs_check = models.BooleanField(default=False, db_default=False)
    # The librarian chose to end the volume before it, although there may be room.
    starts_volume = models.BooleanField(default=False, db_default=False)
    # Each position where the reading is a guess, with its syllables. None if not worked out.
    doubts = models.JSONField(null=True, blank=True)
    entered_by = models.ForeignKey(Staff, models.PROTECT, related_name="+")
    entered_at = models.DateTimeField(default=timezone.now)
    request_key = models.CharField(max_length=64, blank=True)

    class Meta:
        verbose_name, verbose_name_plural = _("Item"), _("Items")
        indexes = [
            models.Index(
                fields=["request_key"], name="item_by_request", condition=~Q(request_key="")
            ),
            models.Index(fields=["title"], name="item_by_title"),
        ]
        constraints = [
            models.UniqueConstraint("volume", "number", name="one_item_per_number"),
            models.CheckConstraint(condition=~Q(title=""), name="item_has_title"),
            models.CheckConstraint(
                condition=Q(dossier__isnull=False) | Q(volume=None), name="unsorted_has_no_volume"
            ),
            models.CheckConstraint(
                condition=Q(leaves__range=(1, VOLUME_CAPACITY)), name="item_is_loose_material"
            ),
        ]

    def keep_reading(self, reading: Reading) -> None:
        super().keep_reading(reading)
        self.doubts = [[position, *options] for position, options in reading.doubts.items()]

    def reading_with_doubts(self, library: Library) -> Reading:
        """The reading that it is filed by, and where that is a guess."""
        if self.doubts is None:
            now = self.read_in(library)
            doubts = dict(now.doubts)
            # An earlier release filed it by another reading, so there are two to choose from.
            for position, pair in enumerate(zip(self.syllables, now.syllables, strict=True)):
                if all(pair) and pair[0] != pair[1]:
                    doubts[position] = tuple(dict.fromkeys((*pair, *doubts.get(position, ()))))
        else:
            doubts = {position: tuple(options) for position, *options in self.doubts}
        return Reading(self.title, tuple(self.syllables), doubts)

    @property
    def filed_in(self) -> Dossier:
        """For the acts that only an item in a dossier has."""
        if self.dossier is None:
            raise Stale(_("A colleague has removed or moved this item."))
        return self.dossier
