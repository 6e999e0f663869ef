from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone, translation

from dossiers.models.library import Staff


class StoredFile(models.Model):
    """A file kept in the database, so that server processes need no disk in common."""

    name = models.CharField(max_length=255)
    size = models.PositiveBigIntegerField(default=0)
    owner = models.ForeignKey(Staff, models.PROTECT, related_name="+")
    stored_at = models.DateTimeField(default=timezone.now)
    is_kept = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.name

    @property
    def is_backup(self) -> bool:
        return self.name.startswith("juanzong-backup-")

    def stream(self) -> Iterator[bytes]:
        for pk in list(self.chunks.order_by("pk").values_list("pk", flat=True)):
            yield bytes(Chunk.objects.get(pk=pk).data)

    def read(self) -> bytes:
        return b"".join(self.stream())


class Chunk(models.Model):
    file = models.ForeignKey(StoredFile, models.CASCADE, related_name="chunks")
    data = models.BinaryField()

    def __str__(self) -> str:
        return f"{self.file} ({self.pk})"


class Job(models.Model):
    """Long work, as its owner sees it. It counts as running from the moment that it is queued."""

    class State(models.TextChoices):
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"
        CANCELLED = "cancelled"

    SILENCE_LIMIT = timedelta(seconds=30)

    owner = models.ForeignKey(Staff, models.PROTECT, related_name="+")
    title = models.CharField(max_length=200)
    task = models.CharField(max_length=200)
    arguments = models.JSONField(default=dict)
    language = models.CharField(max_length=10)
    state = models.CharField(max_length=10, choices=State, default=State.RUNNING)
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)
    result = models.JSONField(default=dict)
    file = models.ForeignKey(StoredFile, models.SET_NULL, null=True, related_name="+")
    heard_at = models.DateTimeField(default=timezone.now)
    # The title and the result by language, where they differ from those in `language`.
    titles = models.JSONField(default=dict)
    results = models.JSONField(default=dict)
    # The process that has the job in hand, as host:pid.
    runner = models.CharField(max_length=300, blank=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    must_finish = models.BooleanField(default=False)

    def __str__(self) -> str:
        return str(self.titles.get(translation.get_language(), self.title))

    def get_absolute_url(self) -> str:
        return reverse("job", args=[self.pk])

    @property
    def shown_result(self) -> Any:
        return self.results.get(translation.get_language(), self.result)

    @property
    def is_running(self) -> bool:
        """A cancelled job runs until it notices, and may finish first."""
        return self.state == self.State.RUNNING or bool(self.runner)

    @property
    def can_be_cancelled(self) -> bool:
        return self.state == self.State.RUNNING and not self.must_finish
