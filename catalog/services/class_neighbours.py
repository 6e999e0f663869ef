"""The catalogued titles that share words with a title, in time that hardly grows with them."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache, lru_cache

from django.db import connection
from django.db.models import Max, QuerySet

from catalog.models import Record
from catalog.search import index
from catalog.search.terms import text_needle
from catalog.shelving.class_evidence import Catalogued, Habits, Neighbours

MOST_PER_TERM, MOST_READ, LATEST = 400, 150, 10_000
# A class that nobody has yet submitted may be only a suggestion that was taken.
_UNDECIDED = {
    Record.State.UNSEALED,
    Record.State.DRAFT,
    Record.State.DISCARDED,
    Record.State.DEACCESSIONED,
}


def holding(term: str, most: int = MOST_PER_TERM) -> list[int]:
    """Some of the records whose text has the term: on SQLite, the newest."""
    if (candidates := index.candidates([[text_needle(term)]])) is None:
        return []
    # PostgreSQL would meet an order by reading every record.
    order = " ORDER BY 1 DESC" if connection.vendor == "sqlite" else ""
    with connection.cursor() as cursor:
        cursor.execute(f"{candidates.sql}{order} LIMIT %s", [*candidates.params, most])
        return [pk for (pk,) in cursor.fetchall()]


def neighbour_finder(own: int | None = None) -> Callable[[Sequence[str]], Neighbours]:
    """It remembers its look-ups, since the titles of one table share many terms."""
    total = Record.objects.aggregate(last=Max("pk"))["last"] or 0
    holders = cache(holding)

    def neighbours(terms: Sequence[str]) -> Neighbours:
        rarity: dict[str, float] = {}
        shared: Counter[int] = Counter()
        for term in terms if total else ():
            if ids := holders(term):
                count = len(ids) if len(ids) < MOST_PER_TERM else max(len(ids), total / 20)
                rarity[term] = math.log(20 + total / count)
                shared.update(dict.fromkeys(ids, round(100 * rarity[term])))
        best = [pk for pk, _score in shared.most_common(MOST_READ) if pk != own]
        return Neighbours(_classed(Record.objects.filter(pk__in=best)), rarity)

    return neighbours


def habits() -> Habits:
    """Those of a large catalogue are kept, since a few more records change nothing."""
    last = Record.objects.aggregate(last=Max("pk"))["last"] or 0
    is_large = Record.objects.order_by("-pk")[LATEST : LATEST + 1].exists()
    return _kept_habits(last // 100) if is_large else _latest_habits()


def _latest_habits() -> Habits:
    return Habits(_classed(Record.objects.order_by("-pk")[:LATEST]))


@lru_cache(maxsize=1)
def _kept_habits(hundreds: int) -> Habits:
    return _latest_habits()


def _classed(records: QuerySet[Record]) -> list[Catalogued]:
    rows = records.values_list("title", "class_number", "state")
    return [
        Catalogued(t, number) for t, number, state in rows if number and state not in _UNDECIDED
    ]
