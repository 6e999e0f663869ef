"""Queries that run at every keystroke, built and compiled once.

Django takes many times longer to turn a queryset into SQL than the database takes to answer it.
"""

from collections.abc import Callable
from copy import copy
from functools import cache, wraps
from typing import Any, TypeVar

from django.db import connections
from django.db.models import QuerySet

Row = TypeVar("Row")

_STAND_IN = 1_999_999_973  # For the id while the query is compiled.


def prepared(build: Callable[[int], "QuerySet[Any, Row]"]) -> Callable[[int], list[Row]]:
    """`build` makes a queryset from an id, and must depend on nothing else."""

    @cache
    def compiled() -> tuple[Any, Any, str, Any]:
        queryset = build(_STAND_IN)
        compiler: Any = queryset.query.chain().get_compiler(queryset.db)
        sql, params = compiler.as_sql()
        converters = compiler.get_converters([column[0] for column in compiler.select])
        compiler.get_converters = lambda _columns: converters
        return queryset, compiler, sql, params

    @wraps(build)
    def rows(key: int) -> list[Row]:
        template, shared, sql, params = compiled()
        queryset, compiler = template.all(), copy(shared)
        compiler.connection = connections[queryset.db]
        compiler.as_sql = lambda: (sql, tuple(key if p == _STAND_IN else p for p in params))
        queryset.query.get_compiler = lambda *args, **kwargs: compiler
        return list(queryset)

    return rows
