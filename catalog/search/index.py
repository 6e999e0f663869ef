"""The database's own index over each table of search text: FTS5 on SQLite, GIN on PostgreSQL.

Like the guards, it is put in place after migrating: SQLite drops a rebuilt table's triggers.
"""

from typing import Any, NamedTuple

from django.apps import apps
from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction
from django.db.models.expressions import RawSQL

from catalog.models.lookup import SearchColumns, SearchText
from catalog.search.query import And, Asked, Field, Not, Query, Word, as_query
from catalog.search.terms import Needle
from catalog.services import rebuilding
from dossiers.base.guards import pending_migrations

TABLE, FTS = "catalog_searchtext", "search_tokens"

_VECTOR = "array_to_tsvector(string_to_array(tokens, ' '))"
_NAMES = {
    "sqlite": "SELECT name FROM sqlite_master",
    "postgresql": "SELECT indexname FROM pg_indexes WHERE schemaname = current_schema()",
}


class Index(NamedTuple):
    name: str
    table: str
    key: str

    @classmethod
    def of(cls, model: type[SearchColumns]) -> "Index":
        meta: Any = model._meta
        name = FTS if model is SearchText else f"search_{meta.model_name}"
        return cls(name, meta.db_table, meta.pk.column)

    def parts(self, vendor: str) -> dict[str, str]:
        """The statement that makes each."""
        name, table, key = self
        if vendor == "postgresql":
            return {name: f"CREATE INDEX {name} ON {table} USING gin (({_VECTOR}))"}
        add = f"INSERT INTO {name} (rowid, tokens) VALUES (NEW.{key}, NEW.tokens);"
        drop = (
            f"INSERT INTO {name} ({name}, rowid, tokens) VALUES ('delete', OLD.{key}, OLD.tokens);"
        )
        triggers = {
            "insert": f"BEGIN {add} END",
            "delete": f"BEGIN {drop} END",
            "update": f"WHEN NEW.tokens <> OLD.tokens BEGIN {drop} {add} END",
        }
        return {
            name: f"CREATE VIRTUAL TABLE {name} USING fts5(tokens, content={table},"
            f" content_rowid={key}, tokenize=ascii, detail=none, columnsize=0)"
        } | {
            f"{name}_{event}": f"CREATE TRIGGER {name}_{event} AFTER {event} ON {table} {body}"
            for event, body in triggers.items()
        }


def indexes() -> list[Index]:
    return [Index.of(model) for model in apps.get_models() if issubclass(model, SearchColumns)]


def missing(using: str = DEFAULT_DB_ALIAS) -> list[str]:
    vendor = connections[using].vendor
    with connections[using].cursor() as cursor:
        cursor.execute(_NAMES[vendor])
        present = {name for (name,) in cursor.fetchall()}
    return [name for each in indexes() for name in each.parts(vendor) if name not in present]


def install(using: str = DEFAULT_DB_ALIAS) -> None:
    vendor = connections[using].vendor
    with transaction.atomic(using), connections[using].cursor() as cursor:
        absent = missing(using)
        for each in indexes():
            statements = [sql for name, sql in each.parts(vendor).items() if name in absent]
            for statement in statements:
                cursor.execute(statement)
            if statements and vendor == "sqlite":
                cursor.execute(f"INSERT INTO {each.name} ({each.name}) VALUES ('rebuild')")


def after_migrating(*, using: str, **kwargs: Any) -> None:
    if not pending_migrations(using):
        install(using)
        rebuilding.excuse_the_empty()


class _Syntax(NamedTuple):
    token: str
    prefix: str
    both: str
    either: str


_SYNTAX = {
    "sqlite": _Syntax('"{}"', "*", " AND ", " OR "),
    "postgresql": _Syntax("'{}'", ":*", " & ", " | "),
}


def candidates(terms: Asked, model: type[SearchColumns] = SearchText) -> RawSQL | None:
    """The keys of all rows that match, and of a few that only have the same tokens.

    None if the index cannot narrow them: it knows nothing of what a row lacks.
    """
    if not (wanted := _tokens(as_query(terms), _SYNTAX[connection.vendor])):
        return None
    name, table, key = Index.of(model)
    if connection.vendor == "sqlite":
        return RawSQL(f"SELECT rowid FROM {name} WHERE {name} MATCH %s", [wanted])
    # Planned apart, and blind to the word. Tempted by a limit or a common word, the planner would
    # make each row's vector instead: it takes that for cheap, and 100,000 take four seconds.
    found = f"SELECT {key} FROM {table} WHERE {_VECTOR} @@ (SELECT %s::tsquery)"
    return RawSQL(f"WITH found AS MATERIALIZED ({found}) SELECT * FROM found", [wanted])


def may_match(query: Query, model: type[SearchColumns]) -> bool:
    """Asked of the index alone, in a small part of the time that the ORM takes to ask."""
    if (found := candidates(query, model)) is None:
        return True
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT EXISTS ({found.sql})", found.params)
        return bool(cursor.fetchone()[0])


def is_exact(query: Query) -> bool:
    """Whether every candidate matches: so it is for one or two Chinese characters in any field."""
    if isinstance(query, Word):
        is_token = (not e.substring.isascii() and e.tokens == (e.substring,) for e in query.needles)
        return query.field is Field.ANY and bool(query.needles) and all(is_token)
    return not isinstance(query, Not) and bool(query.parts) and all(map(is_exact, query.parts))


def _tokens(query: Query, syntax: _Syntax) -> str:
    if isinstance(query, Not):
        return ""
    if isinstance(query, Word):
        parts = list(dict.fromkeys(_way(needle, syntax) for needle in query.needles))
    else:
        parts = [_tokens(part, syntax) for part in query.parts]
    if isinstance(query, And):
        parts, joint = list(filter(None, parts)), syntax.both
    else:
        parts, joint = parts if all(parts) else [], syntax.either
    return f"({joint.join(parts)})" if len(parts) > 1 else "".join(parts)


def _way(needle: Needle, syntax: _Syntax) -> str:
    """Tokens hold only letters and digits, so none can close its quotes."""
    *whole, last = map(syntax.token.format, needle.tokens)
    if needle.completions:
        last = f"({syntax.either.join(map(syntax.token.format, needle.completions))})"
    elif needle.is_prefix:
        last += syntax.prefix
    return f"({syntax.both.join([*whole, last])})"
