from collections.abc import Iterator
from datetime import timedelta

from django.db import models
from django.urls import reverse
from django.utils import timezone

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
    """Long work, done in a process of its own while a page shows its progress."""

    class State(models.TextChoices):
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    SILENCE_LIMIT = timedelta(minutes=15)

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

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("job", args=[self.pk])

    @property
    def is_running(self) -> bool:
        """A job whose server was stopped never reports again."""
        alive = timezone.now() - self.heard_at < self.SILENCE_LIMIT
        return self.state == self.State.RUNNING and alive
