from django.db import models


class Counter(models.Model):
    """A serial number that never goes back. Its row stays locked until the taker commits."""

    name = models.CharField(max_length=40, primary_key=True)
    value = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return f"{self.name}: {self.value}"

    @classmethod
    def take(cls, name: str, count: int = 1) -> int:
        """The last of the `count` numbers that are taken."""
        counter, _ = cls.objects.select_for_update().get_or_create(name=name)
        counter.value += count
        counter.save(update_fields=["value"])
        return counter.value
