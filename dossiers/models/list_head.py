from django.db import models

from dossiers.models.library import Library


class ListHead(models.Model):
    """What a library takes each column for, in the lists that have one head."""

    library = models.ForeignKey(Library, models.CASCADE, related_name="+")
    key = models.CharField(max_length=16)
    taken_for = models.JSONField(default=list)

    class Meta:
        constraints = [models.UniqueConstraint("library", "key", name="one_choice_per_head")]

    def __str__(self) -> str:
        return " ".join(self.taken_for)
