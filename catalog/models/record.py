from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from catalog.cnmarc.draft import Draft
from catalog.models.fields import MarcField
from dossiers.chinese.text import visible
from dossiers.models import Dossier, Library, Staff
from dossiers.models.fields import KeyField

IN_COLLECTION = ~Q(state="retired")
# Sending the deletion clears `exported`, so it goes once, and a reinstated record goes again.
DELETION_DUE = Q(state="retired", exported__isnull=False)
AWAITS_EXPORT = DELETION_DUE | (
    IN_COLLECTION & Q(approved_at__isnull=False) & (Q(exported=None) | ~Q(exported=F("released")))
)
# Each order's index holds these too, so that a filtered list never leaves the index.
_FILTERED = ("state", "library", "class_number")


class Drafted(models.Model):
    """A dossier's draft holds what the cataloguer said; an imported one is the whole record."""

    said = MarcField()
    readings = models.JSONField(default=dict)
    author_number = models.CharField(max_length=100, blank=True)
    statement = models.TextField(blank=True)

    class Meta:
        abstract = True

    @property
    def draft(self) -> Draft:
        return Draft(self.said, self.readings, self.author_number, self.statement)

    @draft.setter
    def draft(self, draft: Draft) -> None:
        self.said, self.readings, self.author_number, self.statement = draft


class Record(Drafted):
    """`pending` awaits review. `released` is what export gives. `exported` last went out."""

    class State(models.TextChoices):
        UNSEALED = "unsealed", _("Being arranged")
        DRAFT = "draft", _("Being catalogued")
        SUBMITTED = "submitted", _("Awaiting review")
        RETURNED = "returned", _("Returned")
        APPROVED = "approved", _("Approved")
        IMPORTED = "imported", _("Imported")
        DISCARDED = "discarded", _("Discarded")
        DEACCESSIONED = "retired", _("Deaccessioned")

    library = models.ForeignKey(Library, models.PROTECT, related_name="records")
    dossier = models.OneToOneField(Dossier, models.PROTECT, null=True, related_name="record")
    batch = models.ForeignKey("ImportBatch", models.PROTECT, null=True, related_name="records")
    state = models.CharField(max_length=10, choices=State, default=State.UNSEALED)
    cataloguer = models.ForeignKey(Staff, models.PROTECT, related_name="+")
    edited_by = models.ForeignKey(
        Staff, models.PROTECT, null=True, related_name="+", db_index=False
    )
    pending = models.ForeignKey("Version", models.PROTECT, null=True, related_name="+")
    released = models.ForeignKey(
        "Version", models.PROTECT, null=True, related_name="+", db_index=False
    )
    exported = models.ForeignKey(
        "Version", models.PROTECT, null=True, related_name="+", db_index=False
    )
    created_at = models.DateTimeField(default=timezone.now)
    changed_at = models.DateTimeField(default=timezone.now)
    approved_at = models.DateTimeField(null=True)
    control_number = KeyField(db_index=True)
    call_number = KeyField(blank=True)
    fingerprint = models.CharField(max_length=32, blank=True, db_index=True)

    # Kept by `search.indexing`, for lists to filter and sort by.
    title = models.TextField()
    class_number = KeyField(blank=True, db_index=True)
    title_key = KeyField()
    shelf_key = KeyField()

    class Meta:
        indexes = [
            models.Index(fields=["state", "library", "pending"], name="record_by_state"),
            models.Index(fields=["state", "library", "changed_at"], name="record_by_change"),
            models.Index(
                fields=["library", "id"], condition=AWAITS_EXPORT, name="record_to_export"
            ),
            models.Index(
                fields=["library", "dossier", "state"],
                condition=Q(dossier__isnull=False),
                name="record_by_dossier",
            ),
            models.Index(fields=["title_key", "id", *_FILTERED], name="record_by_title"),
            models.Index(fields=["shelf_key", "id", *_FILTERED], name="record_by_shelf"),
        ]
        constraints = [
            models.UniqueConstraint(
                "call_number",
                condition=Q(dossier__isnull=False) & ~Q(call_number=""),
                name="one_dossier_per_call_number",
            ),
            models.CheckConstraint(
                condition=Q(state="submitted", pending__isnull=False)
                | (~Q(state="submitted") & Q(pending=None)),
                name="submitted_means_pending",
            ),
        ]

    def __str__(self) -> str:
        return visible(self.title)

    def get_absolute_url(self) -> str:
        return reverse("record", args=[self.pk])

    @property
    def can_be_submitted(self) -> bool:
        return self.state in (self.State.DRAFT, self.State.RETURNED)
