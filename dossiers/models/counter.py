from django.db import connection, models


class Counter(models.Model):
    """A serial number that never goes back. Its row stays locked until the taker commits."""

    name = models.CharField(max_length=40, primary_key=True)
    value = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return f"{self.name}: {self.value}"

    @classmethod
    def take(cls, name: str, count: int = 1) -> int:
        """The last of the `count` numbers that are taken."""
        table = cls._meta.db_table
        with connection.cursor() as cursor:  # One statement, since others queue behind it.
            cursor.execute(
                f"INSERT INTO {table} (name, value) VALUES (%s, %s) ON CONFLICT (name)"
                f" DO UPDATE SET value = {table}.value + excluded.value RETURNING value",
                [name, count],
            )
            return int(cursor.fetchall()[0][0])
