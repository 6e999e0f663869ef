"""Database triggers that refuse a forbidden write, whoever sends it.

They are taken down for migrations and put up afterwards, not created by one: SQLite drops a
table's triggers when a migration rebuilds it, and cannot rebuild a table that a trigger reads.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from django.db import DEFAULT_DB_ALIAS, connections, transaction
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.migrations.executor import MigrationExecutor

PREFIX = "guard_"


class Guard(NamedTuple):
    """Refuses `event` on `table` when `condition` holds of the OLD and NEW rows.

    `lock` is a query whose rows PostgreSQL locks first, so that two writers take turns.
    SQLite has only one writer at a time.
    """

    name: str
    table: str
    event: str
    condition: str
    message: str
    lock: str = ""


_registered: list[Guard] = []


def register(guards: Iterable[Guard]) -> None:
    _registered.extend(guard for guard in guards if guard not in _registered)


def frozen(table: str, message: str) -> list[Guard]:
    """Rows can be added, and never changed or removed."""
    return [
        Guard(f"{table}_update", table, "UPDATE", "TRUE", message),
        Guard(f"{table}_delete", table, "DELETE", "TRUE", message),
        Guard(f"{table}_truncate", table, "TRUNCATE", "TRUE", message),
        Guard(f"{table}_replace", table, "INSERT", replaces(table), message),
    ]


def replaces(table: str, *unique: str) -> str:
    """SQLite's INSERT OR REPLACE deletes the row in its way without firing a trigger."""
    clashes = (f"EXISTS (SELECT 1 FROM {table} WHERE {each})" for each in ("id = NEW.id", *unique))
    return " OR ".join(clashes)


def changed(*columns: str) -> str:
    return "(" + " OR ".join(f"NEW.{name} IS DISTINCT FROM OLD.{name}" for name in columns) + ")"


def _wanted(connection: BaseDatabaseWrapper) -> list[Guard]:
    has_truncate = connection.vendor == "postgresql"
    return [guard for guard in _registered if has_truncate or guard.event != "TRUNCATE"]


def _installed(connection: BaseDatabaseWrapper) -> set[str]:
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'")
        else:
            cursor.execute(
                "SELECT tgname FROM pg_trigger"
                " WHERE tgenabled <> 'D' AND pg_table_is_visible(tgrelid)"
            )
        return {name for (name,) in cursor.fetchall() if name.startswith(PREFIX)}


def missing(using: str = DEFAULT_DB_ALIAS) -> list[Guard]:
    installed = _installed(connections[using])
    return [guard for guard in _wanted(connections[using]) if PREFIX + guard.name not in installed]


def _statements(guard: Guard, vendor: str) -> list[str]:
    name = PREFIX + guard.name
    if vendor == "sqlite":
        condition = guard.condition.replace("IS DISTINCT FROM", "IS NOT")
        return [
            f"CREATE TRIGGER IF NOT EXISTS {name} BEFORE {guard.event} ON {guard.table}"
            f" WHEN {condition} BEGIN SELECT RAISE(ABORT, '{guard.message}'); END"
        ]
    lock = f"PERFORM {guard.lock} FOR NO KEY UPDATE;" if guard.lock else ""
    each = "STATEMENT" if guard.event == "TRUNCATE" else "ROW"
    row = {"DELETE": "OLD", "TRUNCATE": "NULL"}.get(guard.event, "NEW")
    return [
        f"CREATE OR REPLACE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN {lock}"
        f" IF {guard.condition} THEN RAISE check_violation USING MESSAGE = '{guard.message}';"
        f" END IF; RETURN {row}; END $$",
        f"CREATE OR REPLACE TRIGGER {name} BEFORE {guard.event} ON {guard.table}"
        f" FOR EACH {each} EXECUTE FUNCTION {name}()",
    ]


def install(using: str = DEFAULT_DB_ALIAS) -> None:
    connection = connections[using]
    with transaction.atomic(using), connection.cursor() as cursor:
        for guard in missing(using):
            for statement in _statements(guard, connection.vendor):
                cursor.execute(statement)


def remove(using: str = DEFAULT_DB_ALIAS) -> None:
    connection = connections[using]
    drop = "DROP TRIGGER {}" if connection.vendor == "sqlite" else "DROP FUNCTION {} CASCADE"
    with transaction.atomic(using), connection.cursor() as cursor:
        for name in _installed(connection):
            cursor.execute(drop.format(name))


@contextmanager
def suspended(using: str = DEFAULT_DB_ALIAS) -> Iterator[None]:
    """For loading or emptying a whole installation, in one transaction."""
    with transaction.atomic(using):
        remove(using)
        yield
        if connections[using].vendor == "postgresql":
            connections[using].check_constraints()
        install(using)


def pending_migrations(using: str = DEFAULT_DB_ALIAS) -> bool:
    executor = MigrationExecutor(connections[using])
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def before_migrating(*, using: str, plan: Any = None, **kwargs: Any) -> None:
    if plan:
        remove(using)


def after_migrating(*, using: str, **kwargs: Any) -> None:
    if not pending_migrations(using):
        install(using)
