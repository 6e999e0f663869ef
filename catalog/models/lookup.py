from collections.abc import Mapping, Sequence
from typing import Any

from django.db import models
from django.db.models import Q
from django.urls import reverse

from catalog.models import derived
from catalog.models.bulk import insert_rows
from catalog.models.record import Record
from dossiers.base.batching import batched
from dossiers.chinese.text import visible
from dossiers.models import Library
from dossiers.models.fields import KeyField

STORED_AT_ONCE = 1000  # A statement can have only so many parameters.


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
    """A name in a library's records, offered so that one body keeps one form.

    One that has a `heading` is a variant of it. `key` is what it is found by as it is typed.
    """

    library = models.ForeignKey(
        Library, models.PROTECT, null=True, related_name="+", db_index=False
    )
    text = KeyField()
    key = models.TextField()
    reading = KeyField(default="")
    units = models.TextField(default="")
    is_person = models.BooleanField(default=False)
    heading = models.ForeignKey(
        "self", models.PROTECT, null=True, related_name="variants", db_index=False
    )

    class Meta:
        indexes = [
            models.Index(fields=["library", "reading", "text"], name="name_by_reading"),
            models.Index(
                fields=["heading", "library"],
                condition=Q(heading__isnull=False),
                name="name_by_heading",
            ),
        ]
        constraints = [
            models.UniqueConstraint(fields=["library", "text"], name="one_name_per_library"),
            models.UniqueConstraint(
                "text", condition=Q(library=None), name="one_name_of_no_library"
            ),
        ]

    def __str__(self) -> str:
        return visible(self.text)

    def get_absolute_url(self) -> str:
        return reverse("name_page", args=[self.pk])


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
        """Adds or replaces the `Columns` of each key."""
        meta: Any = cls._meta
        names = (meta.pk.name, "codes", "initials", "syllables", "text", "tokens")
        rows: list[Any] = [(pk, *each) for pk, each in texts.items()]
        for some in batched(rows, STORED_AT_ONCE):
            insert_rows(cls(), names, some, replacing=True)


class SearchText(SearchColumns):
    """A record's words as they stand now, approved or not."""

    record = models.OneToOneField(Record, models.CASCADE, primary_key=True, related_name="search")


derived.register(
    "search_text", edition=1, source="catalog.Record", rebuild="catalog.search.relisting.relist"
)
