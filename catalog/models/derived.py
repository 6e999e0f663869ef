"""What is worked out from other data, and how far it has been worked out again."""

from typing import NamedTuple

from django.db import models


class Derived(NamedTuple):
    """Raising `edition` has every installation work it out again after its next upgrade.

    `rebuild` names a function. It is given the keys of a few rows of the model `source`, inside a
    short transaction, and must be safe to run twice.
    """

    name: str
    edition: int
    source: str
    rebuild: str


DERIVED: dict[str, Derived] = {}


def register(name: str, *, edition: int, source: str, rebuild: str) -> None:
    DERIVED[name] = Derived(name, edition, source, rebuild)


class Rebuild(models.Model):
    """`reached` is the last key that has been done, so that work can go on from there."""

    name = models.CharField(max_length=40, primary_key=True)
    edition = models.PositiveIntegerField()
    reached = models.BigIntegerField(default=0)
    is_finished = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.name
