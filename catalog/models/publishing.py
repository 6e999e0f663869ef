"""What staff have decided to show outsiders, and what is shown as a result."""

from django.core.validators import RegexValidator
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from catalog.models import derived
from catalog.models.lookup import SearchColumns
from catalog.models.record import Record
from catalog.models.version import Version
from dossiers.models import Dossier, Library
from dossiers.models.fields import KeyField

STANDING = Q(version__isnull=False)


class Opening(models.Model):
    """A library that has never been opened has no row."""

    library = models.OneToOneField(Library, models.CASCADE, primary_key=True)
    is_open = models.BooleanField(
        _("Open this library's approved records to everyone"),
        default=False,
        help_text=_("Anyone who can reach this server can then read them, with no sign-in."),
    )
    switched_at = models.DateTimeField(default=timezone.now)
    room = models.CharField(
        _("Where readers ask for dossiers"),
        max_length=100,
        blank=True,
        help_text=_("Shown on each dossier's page and call slip."),
    )
    contact = models.EmailField(
        _("Public e-mail address"),
        blank=True,
        help_text=_("OAI-PMH requires one, for harvesters to write to."),
    )
    qr_on_cover = models.BooleanField(_("Print a QR code on covers"), default=False)
    site = models.CharField(
        _("Address in QR codes"),
        max_length=100,
        blank=True,
        validators=[
            RegexValidator(r"^https?://[^/?#@\s]+/?\Z", _("Type it as http://host, with no path."))
        ],
        help_text=_("It must work on a reader's phone for as long as the covers last."),
    )

    def __str__(self) -> str:
        return str(self.library)


class Visibility(models.Model):
    """A supervisor's word on one dossier. `is_cleared` overrules a note of 内部资料."""

    dossier = models.OneToOneField(Dossier, models.CASCADE, primary_key=True, related_name="+")
    is_held_back = models.BooleanField(default=False)
    is_cleared = models.BooleanField(default=False)
    shows_pictures = models.BooleanField(default=False)

    def __str__(self) -> str:
        return str(self.dossier)


class Publication(models.Model):
    """A record that is public, or, with no `version`, once was. Kept by `publishing.publications`.

    `turn` orders changes as they were committed. `changed_at` is set only after that commit, so
    that it is never earlier than a harvest that could not yet see the change.
    """

    record = models.OneToOneField(Record, models.PROTECT, primary_key=True, related_name="+")
    library = models.ForeignKey(Library, models.PROTECT, related_name="+", db_index=False)
    version = models.ForeignKey(
        Version, models.PROTECT, null=True, related_name="+", db_index=False
    )
    number = KeyField(unique=True)
    identifier = KeyField(unique=True)
    turn = models.PositiveBigIntegerField()
    changed_at = models.DateTimeField(null=True, db_index=True)
    shows_pictures = models.BooleanField(default=False)

    class_number = KeyField(blank=True)
    first_decade = models.PositiveSmallIntegerField(null=True)
    last_decade = models.PositiveSmallIntegerField(null=True)
    headings = models.TextField(blank=True)  # Each between two line breaks.
    title_key = KeyField()
    shelf_key = KeyField()

    class Meta:
        indexes = [
            models.Index(fields=["turn"], name="publication_by_turn"),
            models.Index(fields=["library"], condition=STANDING, name="publication_standing"),
            models.Index(fields=["title_key", "record"], name="publication_by_title"),
            models.Index(fields=["shelf_key", "record"], name="publication_by_shelf"),
        ]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("public_dossier", args=[self.number])


class PublicText(SearchColumns):
    """The words of an approved version. It goes when its publication is withdrawn."""

    publication = models.OneToOneField(
        Publication, models.CASCADE, primary_key=True, related_name="search"
    )
    item_readings = models.TextField()  # A line for each item, to show which ones matched.


derived.register(
    "publications",
    edition=1,
    source="catalog.Publication",
    rebuild="catalog.publishing.publications.refresh",
)
