from django.db import models

from catalog.models.record import Record
from dossiers.models.fields import KeyField


class CallNumber(models.Model):
    """Every call number that is taken. One that we issued stays here for good."""

    text = KeyField(unique=True)
    class_number = KeyField()
    running = models.PositiveIntegerField(null=True)
    issued_to = models.ForeignKey(Record, models.PROTECT, null=True, related_name="+")
    from_title = models.BooleanField(default=False)

    class Meta:
        indexes = [models.Index(fields=["class_number", "running"], name="running_in_class")]

    def __str__(self) -> str:
        return self.text


class KnownName(models.Model):
    """A heading that is in the catalogue, offered so that one body keeps one form."""

    text = KeyField(unique=True)
    key = models.TextField()

    def __str__(self) -> str:
        return self.text


class SearchText(models.Model):
    """A record's words in searchable forms. `search.terms` says what each column holds."""

    record = models.OneToOneField(Record, models.CASCADE, primary_key=True, related_name="search")
    codes = models.TextField()
    initials = models.TextField()
    syllables = models.TextField()
    text = models.TextField()
    tokens = models.TextField()

    def __str__(self) -> str:
        return self.text
