"""A query as an SQL condition on one table of search text."""

import re
from typing import Any

from django.db.models import BooleanField, F, Func

from catalog.search import terms
from catalog.search.columns import SECTION_ENDS
from catalog.search.query import CODE_FIELDS, TEXT_FIELDS, And, Field, Not, Query, Word, words_of

_WILDCARDS = re.compile(r"[!%_]")
_LIKELIEST_FIRST = ("codes", "syllables", "initials", "text")  # Letters are mostly pinyin.


class Matches(Func):
    """`path` leads from the rows being filtered to their search text: `search__`, or nothing.

    One expression for the whole tree: the ORM takes longer to build a lookup than to run it.
    """

    output_field = BooleanField()

    def __init__(self, query: Query, path: str) -> None:
        words = list(words_of(query))
        terms.require_within_limits([""] * len(words))
        self.query = query
        self.columns = sorted({needle.column for word in words for needle in word.needles})
        super().__init__(*(F(path + column) for column in self.columns))

    def as_sql(self, compiler: Any, connection: Any, *args: Any, **context: Any) -> Any:
        compiled = (compiler.compile(each)[0] for each in self.get_source_expressions())
        patterns: list[str] = []
        return _sql(self.query, dict(zip(self.columns, compiled, strict=True)), patterns), patterns


def _sql(query: Query, columns: dict[str, str], patterns: list[str]) -> str:
    if isinstance(query, Not):
        return f"(NOT {_sql(query.part, columns, patterns)})"
    if isinstance(query, Word):
        needles = sorted(query.needles, key=lambda needle: _LIKELIEST_FIRST.index(needle.column))
        patterns += [_pattern(needle.substring, query.field) for needle in needles]
        parts = [f"{columns[needle.column]} LIKE %s ESCAPE '!'" for needle in needles]
    else:
        parts = [_sql(part, columns, patterns) for part in query.parts]
    joint, if_empty = (" AND ", "1 = 1") if isinstance(query, And) else (" OR ", "1 = 0")
    return f"({joint.join(parts) or if_empty})"


def _pattern(substring: str, field: Field) -> str:
    anywhere = "%" + _WILDCARDS.sub(r"!\g<0>", substring) + "%"
    if field is Field.ANY:
        return anywhere
    section = (CODE_FIELDS if field in CODE_FIELDS else TEXT_FIELDS).index(field)
    after = f"%{SECTION_ENDS[section - 1]}" if section else ""
    return f"{after}{anywhere}{SECTION_ENDS[section]}%"
