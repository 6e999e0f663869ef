"""Queries that run at every keystroke, built and compiled once.

Django takes many times longer to turn a queryset into SQL than the database takes to answer it.
"""

import json
from collections.abc import Callable
from copy import copy
from dataclasses import dataclass
from functools import cache, wraps
from typing import Any, ParamSpec, TypeVar

from django.db import connection, connections
from django.db.models import BigIntegerField, QuerySet
from django.db.models.expressions import RawSQL

Given = ParamSpec("Given")
Row = TypeVar("Row")

_EACH_ID = {"sqlite": "SELECT value FROM json_each(%s)", "postgresql": "SELECT unnest(%s::int8[])"}


@dataclass(frozen=True)
class _Blank:
    """Stands among a query's parameters for the argument at this position."""

    position: int


def prepared(build: Callable[Given, "QuerySet[Any, Row]"]) -> Callable[Given, list[Row]]:
    """`build` may only filter by its arguments: ids, texts, and lists of ids for `__in`.

    What is passed by keyword it may use freely, since each value gives a query of its own.
    """

    @cache
    def compiled(*are_lists: bool, **variant: Any) -> tuple[Any, Any, str, Any]:
        blanks = [
            RawSQL(_EACH_ID[connection.vendor] if is_list else "%s", [_Blank(position)])
            for position, is_list in enumerate(are_lists)
        ]
        queryset = build(*blanks, **variant)  # type: ignore[arg-type]
        compiler: Any = queryset.query.chain().get_compiler(queryset.db)
        sql, params = compiler.as_sql()
        converters = compiler.get_converters([column[0] for column in compiler.select])
        compiler.get_converters = lambda _columns: converters
        return queryset, compiler, sql, params

    @wraps(build)
    def rows(*given: Given.args, **variant: Given.kwargs) -> list[Row]:
        if any(map(_finds_nothing, given)):
            return []
        chosen: dict[str, Any] = variant
        template, shared, sql, blanks = compiled(*[isinstance(e, list) for e in given], **chosen)
        params = [_sent(given[e.position]) if isinstance(e, _Blank) else e for e in blanks]
        queryset, compiler = template.all(), copy(shared)
        compiler.connection = connections[queryset.db]
        compiler.as_sql = lambda: (sql, tuple(params))
        queryset.query.get_compiler = lambda *args, **kwargs: compiler
        return list(queryset)

    return rows


def refresh(row: Any, by_key: Callable[[int], list[Any]]) -> None:
    """As `refresh_from_db`, through a prepared query."""
    if not (found := by_key(row.pk)):
        raise row.DoesNotExist
    vars(row).update(vars(found[0]))


def _finds_nothing(value: object) -> bool:
    return value == [] or (isinstance(value, int) and abs(value) > BigIntegerField.MAX_BIGINT)


def _sent(value: object) -> object:
    return json.dumps(value) if isinstance(value, list) and connection.vendor == "sqlite" else value
