"""Which records use which names, and which of them a corrected rule would change."""

from django.db import models

from catalog.models import derived
from catalog.models.record import Record
from catalog.models.version import Version
from dossiers.models import Library
from dossiers.models.fields import KeyField


class NameUse(models.Model):
    """A heading in a record as it was last submitted, or as it was imported.

    `is_kept` says that a supervisor has let this record keep what is elsewhere a variant.
    """

    record = models.ForeignKey(Record, models.CASCADE, related_name="names")
    library = models.ForeignKey(Library, models.PROTECT, related_name="+", db_index=False)
    text = KeyField()
    is_kept = models.BooleanField(default=False)

    class Meta:
        indexes = [models.Index(fields=["library", "text"], name="use_by_name")]

    def __str__(self) -> str:
        return self.text


class Outdated(models.Model):
    """A record that today's rules would write otherwise than `version` has it."""

    record = models.OneToOneField(Record, models.CASCADE, primary_key=True, related_name="+")
    version = models.ForeignKey(Version, models.PROTECT, related_name="+", db_index=False)

    def __str__(self) -> str:
        return str(self.record)


derived.register(
    "outdated", edition=1, source="catalog.Record", rebuild="catalog.services.corrections.look_at"
)
derived.register(
    "names", edition=1, source="catalog.Record", rebuild="catalog.services.names.rebuild"
)
