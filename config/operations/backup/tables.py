"""A table as JSON lines that either database can load: its column names, then its rows."""

import base64
import json
from collections.abc import Callable, Generator, Iterable, Iterator
from datetime import UTC, datetime
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connection, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import Field, Model

ROWS_AT_A_TIME = 500
BYTES_AT_A_TIME = 1024 * 1024

# Jobs, uploads, prints and downloaded backups are passing things.
_CONDITIONS = {
    "dossiers_job": "FALSE",
    "dossiers_storedfile": "is_kept",
    "dossiers_chunk": "file_id IN (SELECT id FROM dossiers_storedfile WHERE is_kept)",
}
_LARGE_ROWS = ("dossiers_chunk", "catalog_ownclasstable")


def _neutral(value: object) -> str:
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    if isinstance(value, datetime):  # SQLite keeps UTC without saying so.
        return (value if value.tzinfo else value.replace(tzinfo=UTC)).isoformat()
    return str(value)


_encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), default=_neutral).encode


def _source(database: BaseDatabaseWrapper, table: str) -> str:
    return f"{database.ops.quote_name(table)} WHERE {_CONDITIONS.get(table, 'TRUE')}"


def count(database: BaseDatabaseWrapper, table: str) -> int:
    with database.cursor() as cursor:
        cursor.execute(f"SELECT COUNT(*) FROM {_source(database, table)}")
        return int(cursor.fetchone()[0])


def dump(
    database: BaseDatabaseWrapper, table: str, advance: Callable[[int], None]
) -> Generator[bytes, None, None]:
    """In plain SQL, because this release's models may not fit the tables yet."""
    with database.chunked_cursor() as cursor:
        cursor.execute(f"SELECT * FROM {_source(database, table)}")
        yield f"{_encode([column[0] for column in cursor.description])}\n".encode()
        while rows := cursor.fetchmany(1 if table in _LARGE_ROWS else ROWS_AT_A_TIME):
            yield "".join(f"{_encode(row)}\n" for row in rows).encode()
            advance(len(rows))


def _for_database(field: Field) -> Callable[[Any], Any]:
    if field.get_internal_type() in ("CharField", "TextField", "JSONField"):
        return lambda text: text  # As it was stored, never parsed and written anew.
    database = connections[DEFAULT_DB_ALIAS]  # The proxy would be looked up for each value.
    return lambda value: field.get_db_prep_save(field.to_python(value), database)


def _batches(lines: Iterable[bytes]) -> Iterator[list[bytes]]:
    batch, size = [], 0
    for line in lines:
        batch.append(line)
        size += len(line)
        if size >= BYTES_AT_A_TIME:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def load(model: type[Model], lines: Iterator[bytes]) -> None:
    """`model` is the one of the migration state that the lines were dumped in."""
    quote = connection.ops.quote_name
    fields = {field.column: field for field in model._meta.local_fields}
    columns = json.loads(next(lines, b"[]"))
    if sorted(columns) != sorted(map(str, fields)):
        raise ValueError(f"{model._meta.db_table}: {columns}")
    converters = [_for_database(fields[column]) for column in columns]
    table, places = quote(model._meta.db_table), ", ".join(["%s"] * len(columns))
    insert = f"INSERT INTO {table} ({', '.join(map(quote, columns))}) VALUES ({places})"
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {table}")  # Whatever a data migration has put there.
        for batch in _batches(lines):
            rows = (zip(converters, json.loads(line), strict=True) for line in batch)
            cursor.executemany(insert, [[convert(value) for convert, value in row] for row in rows])
