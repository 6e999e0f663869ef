"""The one search, as the protocols need it: every match, so that a count is never a guess."""

import json
from array import array
from collections.abc import Sequence
from typing import Any

from django.db import connection

from catalog.models.publishing import PublicText
from catalog.publishing import limits, rule
from catalog.publishing.certainty import by_certainty
from catalog.search import finding, index
from catalog.search.query import NOTHING, And, Not, Or, Query, Word, words_of


class TooComplex(Exception):
    pass


def combined(operator: str, left: Query, right: Query) -> Query:
    """`and`, `or` or `not`. A run of one operator stays flat, since databases limit nesting."""
    kind = Or if operator == "or" else And
    sides = (left, Not(right) if operator == "not" else right)
    return kind(tuple(part for side in sides for part in _parts(side, kind)))


def _parts(query: Query, kind: type[And | Or]) -> Sequence[Query]:
    return query.parts if isinstance(query, kind) else (query,)


def require_simple(query: Query) -> Query:
    if len(list(words_of(query))) > limits.QUERY_TERMS or _depth(query) > limits.QUERY_DEPTH:
        raise TooComplex
    return query


def _depth(query: Query) -> int:
    if isinstance(query, Word):
        return 0
    parts = [query.part] if isinstance(query, Not) else query.parts
    return 1 + max(map(_depth, parts), default=0)


def all_matches(query: Query) -> Sequence[int]:
    """Oldest first, so that a record approved between two pages seldom moves the others."""
    if rule.is_closing():
        rows = finding.matching(rule.public(), query, PublicText).values_list("pk", flat=True)
        return array("I", sorted(rows))
    # Otherwise the rows that have text are exactly the public ones.
    certain, doubtful = by_certainty(query)
    ids: set[int] = set()
    if candidates := index.candidates(certain, PublicText):
        ids.update(_keys(candidates.sql, candidates.params))
    if doubtful != NOTHING:
        texts = finding.matching(PublicText.objects.all(), doubtful, PublicText)
        ids.update(_keys(*texts.values("pk").query.sql_with_params()))
    return array("I", sorted(ids))


def _keys(sql: str, params: Sequence[Any]) -> list[int]:
    """As one value, since fetching tens of thousands of rows takes longer than finding them."""
    gather = "json_group_array" if connection.vendor == "sqlite" else "json_agg"
    with connection.cursor() as cursor:
        keys = f"WITH hit (id) AS ({sql}) SELECT CAST({gather}(id) AS text) FROM hit"
        cursor.execute(keys, params)
        return list(json.loads(cursor.fetchone()[0] or "[]"))
