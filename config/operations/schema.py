"""What a database holds, asked of the database itself, since its release may not be this one."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from django.db import connection, transaction
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

from dossiers.models import Library

OWN_APPS = ("dossiers", "catalog")
SCHEMA_LOCK = int.from_bytes(b"juanzong")

MigrationKey = tuple[str, str]


def own_tables(database: BaseDatabaseWrapper) -> list[str]:
    prefixes = tuple(f"{app}_" for app in OWN_APPS)
    return [name for name in database.introspection.table_names() if name.startswith(prefixes)]


def applied_migrations(database: BaseDatabaseWrapper) -> list[MigrationKey]:
    if not MigrationRecorder(database).has_table():
        return []
    with database.cursor() as cursor:  # The ORM would find its own connection by alias.
        cursor.execute("SELECT app, name FROM django_migrations ORDER BY app, name")
        return [(app, name) for app, name in cursor.fetchall() if app in OWN_APPS]


def unknown_among(migrations: Iterable[MigrationKey]) -> list[MigrationKey]:
    """Those that only a newer release has."""
    known = MigrationLoader(None).disk_migrations
    return [key for key in migrations if key not in known]


def holds_data() -> bool:
    return Library._meta.db_table in own_tables(connection) and Library.objects.exists()


@contextmanager
def changing_schema() -> Iterator[None]:
    """One process at a time. On SQLite the lock is a transaction, so the change is also atomic."""
    if connection.vendor == "sqlite":
        # SQLite migrates inside a transaction only if foreign keys were turned off before it.
        with connection.constraint_checks_disabled(), transaction.atomic():
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [SCHEMA_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [SCHEMA_LOCK])
