"""Filling an empty installation with made-up dossiers, in bulk."""

import gc
import json
import multiprocessing
import sqlite3
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing, suppress
from functools import cache, lru_cache, partial
from operator import itemgetter
from pathlib import Path
from typing import Any

from django.apps import apps
from django.contrib.auth.hashers import make_password
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DatabaseError, connection, models

from catalog.models import Record, Version
from catalog.models.fields import MarcField, encode_marc
from catalog.search import index as search_index
from catalog.services import names
from config.benchmark.dossier_rows import DossierRows, Team
from config.benchmark.plans import CATALOGUERS_EACH, LIBRARY_SHARES, Plan, plans
from config.benchmark.words import CITIES, Words
from config.operations.schema import OWN_APPS, own_tables
from dossiers.base import guards
from dossiers.base.batching import batched
from dossiers.models import Counter, Dossier, Library, Staff, Volume

AT_A_TIME = 250
KEYED_BY_PLAN = (Dossier, Volume, Record, Version)

Tables = dict[type[models.Model], list[list[Any]]]
Names = dict[int, dict[int, list[names.Entry]]]  # By library, then by record.


def make_teams() -> list[Team]:
    """Nobody can sign in until a run gives them its own password."""
    words, teams = Words("staff"), []
    for index in range(len(LIBRARY_SHARES)):
        library = Library.objects.create(name=f"{CITIES[index]}图书馆", code=f"L{index}")
        library.own_words = {}
        supervisor, *cataloguers = (
            Staff.objects.create(
                username=f"{role}-{index}-{number}",
                name=words.person(),
                library=library,
                role=role,
                password=make_password(None),
            )
            for number, role in enumerate(["supervisor", *["cataloguer"] * CATALOGUERS_EACH])
        )
        teams.append(Team(library, supervisor, cataloguers))
    return teams


def migrate() -> None:
    call_command("migrate", verbosity=0)


def build(count: int) -> None:
    migrate()
    teams, planned = make_teams(), list(plans(count))
    gc.freeze()
    gc.set_threshold(100_000)  # Collecting would take a quarter of the time.
    connection.close()  # The forked processes must not share it.
    with multiprocessing.get_context("fork").Pool() as pool:
        if connection.vendor == "sqlite":
            for pragma in ("journal_mode = OFF", "synchronous = OFF", "cache_size = -200000"):
                connection.cursor().execute(f"PRAGMA {pragma}")  # For this connection alone.
        # Else SQLite scans the records for each version, to see which of them refer to it.
        with connection.constraint_checks_disabled(), guards.suspended():
            for tables, named in pool.imap(partial(_tables, teams), batched(planned, AT_A_TIME)):
                _insert(tables)
                for library, by_record in named.items():
                    names.store(library, by_record)
            _set_counters(planned)
    if connection.vendor == "postgresql":
        connection.cursor().execute("ANALYZE")  # As autovacuum would have over the years.


def copy_from(home: str) -> None:
    """A set that was built in SQLite, into PostgreSQL. Building it again takes much longer."""
    migrate()
    with closing(sqlite3.connect(Path(home, "juanzong.sqlite3"))) as source, guards.suspended():
        cursor = connection.cursor()
        if cursor.execute("SHOW is_superuser").fetchone() == ("on",):
            cursor.execute("SET LOCAL session_replication_role = replica")  # Checks no keys.
        for each in search_index.indexes():
            cursor.execute(f"DROP INDEX {each.name}")
        for table in own_tables(connection):
            rows = source.execute(f"SELECT * FROM {table}")
            columns = ", ".join(f'"{column[0]}"' for column in rows.description)
            cursor.execute(f"DELETE FROM {table}")
            with cursor.cursor.copy(f"COPY {table} ({columns}) FROM STDIN") as copying:
                for row in rows:
                    copying.write_row(row)
        own = [model for model in apps.get_models() if model._meta.app_label in OWN_APPS]
        for statement in connection.ops.sequence_reset_sql(no_style(), own):
            cursor.execute(statement)
    search_index.install()
    cursor.execute("VACUUM ANALYZE")  # As autovacuum would have over the years.
    with suppress(DatabaseError):
        cursor.execute("CHECKPOINT")  # Or the measuring would wait for these writes.


@cache
def _columns(model: type[models.Model]) -> list[Any]:
    fields = model._meta.concrete_fields
    return [field for field in fields if field.name != "id" or model in KEYED_BY_PLAN]


@cache
def _flattener(model: type[models.Model]) -> Callable[[models.Model], list[Any]]:
    """`bulk_create` takes several times as long over the same values."""
    adapters: dict[type, Callable[[Any], Any]] = {
        models.JSONField: json.JSONEncoder(check_circular=False).encode,
        models.DateTimeField: lru_cache(maxsize=1)(connection.ops.adapt_datetimefield_value),
        MarcField: encode_marc,
    }
    fields = _columns(model)
    values_of = itemgetter(*(field.attname for field in fields))
    adapted = [(at, adapters[type(f)]) for at, f in enumerate(fields) if type(f) in adapters]

    def flatten(row: models.Model) -> list[Any]:
        values = list(values_of(vars(row)))
        for at, adapt in adapted:
            values[at] = adapt(values[at])
        return values

    return flatten


def _tables(teams: Sequence[Team], some: Iterable[Plan]) -> tuple[Tables, Names]:
    tables: Tables = defaultdict(list)
    named: Names = defaultdict(dict)
    for plan in some:
        made = DossierRows(plan, teams[plan.library])
        named[made.team.library.pk][plan.pk] = made.names
        for row in made.rows:
            tables[type(row)].append(_flattener(type(row))(row))
    return tables, named


def _insert(tables: Tables) -> None:
    with connection.cursor() as cursor:
        for model, rows in tables.items():
            columns = [connection.ops.quote_name(field.column) for field in _columns(model)]
            into = f"{model._meta.db_table} ({', '.join(columns)})"
            places = ", ".join(["%s"] * len(columns))
            cursor.executemany(f"INSERT INTO {into} VALUES ({places})", rows)


def _set_counters(planned: Sequence[Plan]) -> None:
    values = {f"record-{plan.made_at.year}": int(plan.control_number[-6:]) for plan in planned}
    values |= {"dossier": len(planned), "call_number": sum(bool(p.call_number) for p in planned)}
    Counter.objects.bulk_create(Counter(name, value) for name, value in values.items())
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), KEYED_BY_PLAN):
            cursor.execute(statement)
