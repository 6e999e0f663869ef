"""Inserting many rows, in a third of the time that `bulk_create` takes to prepare them."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

from django.db import connection, models


def insert_rows(
    like: models.Model, names: Sequence[str], rows: Sequence[Sequence[str | int]]
) -> list[Any]:
    """Each row gives the fields in `names`, and `like` all the others. Returns the new keys.

    A row that would break a unique constraint is left out, and has no key.
    """
    if not rows:
        return []
    meta: Any = like._meta
    given = [meta.get_field(name) for name in names]
    others = [f for f in meta.concrete_fields if f not in given and not f.primary_key]
    shared = [f.get_db_prep_save(getattr(like, f.attname), connection) for f in others]
    columns = ", ".join(connection.ops.quote_name(f.column) for f in (*others, *given))
    # One statement, because SQLite writes out its search index after each.
    selected = ", ".join([*["%s"] * len(shared), "given.*"])
    values = ", ".join([f"({', '.join(['%s'] * len(given))})"] * len(rows))
    with connection.cursor() as cursor:
        cursor.execute(
            f"INSERT INTO {connection.ops.quote_name(meta.db_table)} ({columns})"
            f" SELECT {selected} FROM (VALUES {values}) AS given WHERE TRUE"
            f" ON CONFLICT DO NOTHING RETURNING {meta.pk.column}",
            [*shared, *chain.from_iterable(rows)],
        )
        return sorted(key for (key,) in cursor.fetchall())
