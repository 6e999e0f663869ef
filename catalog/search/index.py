"""The database's own index over `SearchText.tokens`: FTS5 on SQLite, GIN on PostgreSQL.

Like the guards, it is put in place after migrating: SQLite drops a rebuilt table's triggers.
"""

from collections.abc import Sequence
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction
from django.db.models.expressions import RawSQL

from catalog.search.terms import Needle, Term
from dossiers.base.guards import pending_migrations

TABLE, FTS = "catalog_searchtext", "search_tokens"

_VECTOR = "array_to_tsvector(string_to_array(tokens, ' '))"
_ADD = f"INSERT INTO {FTS} (rowid, tokens) VALUES (NEW.record_id, NEW.tokens);"
_DROP = f"INSERT INTO {FTS} ({FTS}, rowid, tokens) VALUES ('delete', OLD.record_id, OLD.tokens);"
_PARTS = {
    "sqlite": {
        FTS: f"CREATE VIRTUAL TABLE {FTS} USING fts5(tokens, content={TABLE},"
        " content_rowid=record_id, tokenize=ascii, detail=none, columnsize=0)",
        f"{FTS}_insert": f"CREATE TRIGGER {FTS}_insert AFTER INSERT ON {TABLE} BEGIN {_ADD} END",
        f"{FTS}_delete": f"CREATE TRIGGER {FTS}_delete AFTER DELETE ON {TABLE} BEGIN {_DROP} END",
        f"{FTS}_update": f"CREATE TRIGGER {FTS}_update AFTER UPDATE ON {TABLE}"
        f" WHEN NEW.tokens <> OLD.tokens BEGIN {_DROP} {_ADD} END",
    },
    "postgresql": {FTS: f"CREATE INDEX {FTS} ON {TABLE} USING gin (({_VECTOR}))"},
}
_NAMES = {
    "sqlite": "SELECT name FROM sqlite_master",
    "postgresql": "SELECT indexname FROM pg_indexes WHERE schemaname = current_schema()",
}


def missing(using: str = DEFAULT_DB_ALIAS) -> list[str]:
    vendor = connections[using].vendor
    with connections[using].cursor() as cursor:
        cursor.execute(_NAMES[vendor])
        present = {name for (name,) in cursor.fetchall()}
    return [name for name in _PARTS[vendor] if name not in present]


def install(using: str = DEFAULT_DB_ALIAS) -> None:
    vendor = connections[using].vendor
    with transaction.atomic(using), connections[using].cursor() as cursor:
        absent = missing(using)
        for name in absent:
            cursor.execute(_PARTS[vendor][name])
        if absent and vendor == "sqlite":
            cursor.execute(f"INSERT INTO {FTS} ({FTS}) VALUES ('rebuild')")


def after_migrating(*, using: str, **kwargs: Any) -> None:
    if not pending_migrations(using):
        install(using)


def candidates(terms: Sequence[Term]) -> RawSQL:
    """The ids of all records that match, and a few that only have the same tokens."""
    if connection.vendor == "sqlite":
        query = _query(terms, token='"{}"', prefix="*", both=" AND ", either=" OR ")
        return RawSQL(f"SELECT rowid FROM {FTS} WHERE {FTS} MATCH %s", [query])
    query = _query(terms, token="'{}'", prefix=":*", both=" & ", either=" | ")
    return RawSQL(f"SELECT record_id FROM {TABLE} WHERE {_VECTOR} @@ %s::tsquery", [query])


def _query(terms: Sequence[Term], *, token: str, prefix: str, both: str, either: str) -> str:
    """Tokens hold only letters and digits, so none can close its quotes."""

    def way(needle: Needle) -> str:
        *whole, last = map(token.format, needle.tokens)
        if needle.completions:
            last = f"({either.join(map(token.format, needle.completions))})"
        elif needle.is_prefix:
            last += prefix
        return f"({both.join([*whole, last])})"

    return both.join(f"({either.join(map(way, term))})" for term in terms)
