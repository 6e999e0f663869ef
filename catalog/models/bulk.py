"""Many rows at once. The ORM takes longer to prepare each value than the database to use it."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain
from typing import Any

from django.db import connection, models
from django.db.models.expressions import RawSQL

INSERTING_CACHE_KIB = 64 * 1024


def among(values: Iterable[str | int]) -> RawSQL:
    """For an `__in` lookup."""
    distinct = list(set(values))
    return RawSQL(", ".join(["%s"] * len(distinct)) or "NULL", distinct)


@contextmanager
def room_to_insert() -> Iterator[None]:
    """With SQLite's usual 2 MB of cache, the indexes' pages are written out again and again."""
    if connection.vendor != "sqlite":
        yield
        return
    with connection.cursor() as cursor:
        [usual] = cursor.execute("PRAGMA cache_size").fetchone()
        cursor.execute(f"PRAGMA cache_size = -{INSERTING_CACHE_KIB}")
        try:
            yield
        finally:
            cursor.execute(f"PRAGMA cache_size = {usual}")


def insert_rows(
    like: models.Model,
    names: Sequence[str],
    rows: Sequence[Sequence[str | int]],
    *,
    replacing: bool = False,
) -> list[Any]:
    """Each row gives the fields in `names`, and `like` all the others. Returns the new keys.

    A row that would break a unique constraint is left out, and has no key. With `replacing`,
    the first name is the key, and a row that has it already takes the other values.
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
    key, *rest = (connection.ops.quote_name(f.column) for f in given)
    taken = ", ".join(f"{column} = excluded.{column}" for column in rest)
    clash = f"({key}) DO UPDATE SET {taken}" if replacing else "DO NOTHING"
    with connection.cursor() as cursor:
        cursor.execute(
            f"INSERT INTO {connection.ops.quote_name(meta.db_table)} ({columns})"
            f" SELECT {selected} FROM (VALUES {values}) AS given WHERE TRUE"
            f" ON CONFLICT {clash} RETURNING {meta.pk.column}",
            [*shared, *chain.from_iterable(rows)],
        )
        return sorted(key for (key,) in cursor.fetchall())
