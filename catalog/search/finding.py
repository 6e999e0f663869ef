"""Finding records, in time that does not grow with the catalogue."""

from collections.abc import Sequence
from functools import reduce
from operator import and_, or_
from typing import NamedTuple

from django.db.models import BooleanField, ExpressionWrapper, Q, QuerySet

from catalog.models import Record
from catalog.search import index
from catalog.search.terms import Term, found_in
from dossiers.chinese.readings import read
from dossiers.contents import Line, VolumeContents

COUNT_UP_TO = 1000
WINDOW = 400

ORDERS = {"date": ["-pk"], "pinyin": ["title_key", "pk"], "shelf": ["shelf_key", "pk"]}


class Found(NamedTuple):
    """The first matches in order, and whether they are all of them."""

    ids: list[int]
    is_complete: bool


def listed() -> QuerySet[Record]:
    return Record.objects.exclude(state=Record.State.DISCARDED)


def starting_with(field: str, prefix: str) -> Q:
    """As a range, which both databases answer from the field's index."""
    return Q(**{f"{field}__gte": prefix, f"{field}__lt": prefix + "\U0010ffff"})


def _matches(terms: Sequence[Term]) -> Q:
    ways = [[Q(**{f"search__{n.column}__contains": n.substring}) for n in term] for term in terms]
    return reduce(and_, (reduce(or_, each) for each in ways))


def matching(records: QuerySet[Record], terms: Sequence[Term]) -> QuerySet[Record]:
    return records.filter(_matches(terms), pk__in=index.candidates(terms)) if terms else records


def find(records: QuerySet[Record], terms: Sequence[Term], needed: int) -> Found:
    """A common word fills the page from the first few records; a rare one is quick to look up."""
    if terms and needed < WINDOW:
        hit = ExpressionWrapper(_matches(terms), BooleanField())
        window = list(records.annotate(hit=hit).values_list("pk", "hit")[:WINDOW])
        ids = [pk for pk, is_hit in window if is_hit]
        if len(window) < WINDOW or len(ids) > needed:
            return Found(ids, len(window) < WINDOW)
    most = max(needed + 1, COUNT_UP_TO)
    ids = list(matching(records, terms).values_list("pk", flat=True)[: most + 1])
    return Found(ids[:most], len(ids) <= most)


def matching_items(
    terms: Sequence[Term], contents: Sequence[VolumeContents]
) -> list[tuple[int, Line]]:
    """The items that match the most terms, each with its volume's number."""
    scored = [
        (
            found_in(terms, line.item.reading, read(line.item.responsibility, person=True)),
            volume.volume.number,
            line,
        )
        for volume in contents
        for line in volume.lines
    ]
    best = max((score for score, *_ in scored), default=0)
    return [(number, line) for score, number, line in scored if score == best > 0]
