from collections.abc import Mapping, Sequence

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


class SearchColumns(models.Model):
    """Words in searchable forms; `search.columns` says what each column holds.

    A table of them has a one-to-one primary key to what it describes, and is given an index.
    """

    codes = models.TextField()
    initials = models.TextField()
    syllables = models.TextField()
    text = models.TextField()
    tokens = models.TextField()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.text

    @classmethod
    def store(cls, texts: Mapping[int, Sequence[str]]) -> None:
        """Adds or replaces the `Columns` of each key, in one statement."""
        names = ("codes", "initials", "syllables", "text", "tokens")
        rows = [cls(pk=pk, **dict(zip(names, each, strict=True))) for pk, each in texts.items()]
        cls._default_manager.bulk_create(
            rows, update_conflicts=True, update_fields=names, unique_fields=["pk"]
        )


class SearchText(SearchColumns):
    """A record's words as they stand now, approved or not."""

    record = models.OneToOneField(Record, models.CASCADE, primary_key=True, related_name="search")
