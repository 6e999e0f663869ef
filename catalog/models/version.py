from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from catalog.cnmarc.card import Part
from catalog.models.fields import MarcField
from catalog.models.record import Drafted, Record
from dossiers.models import Staff


class Version(Drafted):
    """A whole record, frozen on submission. Number 0 is a record as it was imported."""

    record = models.ForeignKey(Record, models.PROTECT, related_name="versions")
    number = models.PositiveIntegerField()
    marc = MarcField()
    contents = models.JSONField(default=list)
    warnings = models.PositiveIntegerField(default=0)
    submitted_by = models.ForeignKey(Staff, models.PROTECT, related_name="+")
    edited_by = models.ForeignKey(Staff, models.PROTECT, null=True, related_name="+")
    submitted_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint("record", "number", name="one_version_per_number")]

    def __str__(self) -> str:
        return f"{self.record} ({self.number})"

    @property
    def volumes(self) -> list[list[Part]]:
        return [[Part(*part) for part in volume] for volume in self.contents]

    def is_work_of(self, person: Staff) -> bool:
        return person.pk in (self.submitted_by_id, self.edited_by_id)


class Decision(models.Model):
    """How a version left the queue. `field_comments` holds `[line of the record, comment]`."""

    class Outcome(models.TextChoices):
        APPROVED = "approved", _("Approved")
        RETURNED = "returned", _("Returned")
        WITHDRAWN = "withdrawn", _("Withdrawn")
        SUPERSEDED = "superseded", _("Overtaken by a change")

    class Reason(models.TextChoices):
        TITLE = "title", _("Title or reading")
        RESPONSIBILITY = "responsibility", _("Responsibility")
        PUBLICATION = "publication", _("Publication details")
        CONTENTS = "contents", _("Contents, notes or extent")
        CLASS = "class", _("Class number")
        CALL_NUMBER = "call_number", _("Call number")
        OTHER = "other", _("Another reason")

    version = models.OneToOneField(Version, models.PROTECT, related_name="decision")
    outcome = models.CharField(max_length=10, choices=Outcome)
    reason = models.CharField(max_length=15, choices=Reason, blank=True)
    comment = models.TextField(blank=True)
    field_comments = models.JSONField(default=list)
    decided_by = models.ForeignKey(Staff, models.PROTECT, related_name="+")
    decided_at = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return self.outcome

    @property
    def is_self_approval(self) -> bool:
        return self.outcome == self.Outcome.APPROVED and self.version.is_work_of(self.decided_by)
