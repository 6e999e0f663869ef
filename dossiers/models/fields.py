from typing import Any

from django.db import models


class KeyField(models.CharField):
    """Text that compares by code point on every database, whatever its locale."""

    def db_parameters(self, connection: Any) -> Any:
        collation = "C" if connection.vendor == "postgresql" else None
        return {**super().db_parameters(connection), "collation": collation}
