"""Finding records, in time that does not grow with the catalogue."""

from collections.abc import Sequence
from functools import reduce
from operator import and_, or_
from typing import Any, NamedTuple

from django.db.models import BooleanField, ExpressionWrapper, Func, Q, QuerySet

from catalog.models import Record
from catalog.search import index
from catalog.search.terms import Term, found_in, needs_readings
from dossiers.chinese.readings import Reading, read
from dossiers.services.contents import Line, VolumeContents

COUNT_UP_TO = 1000
WINDOW = 400

ORDERS = {"date": ["-pk"], "pinyin": ["title_key", "pk"], "shelf": ["shelf_key", "pk"]}


class Found(NamedTuple):
    """The first matches in order, and whether they are all of them."""

    ids: list[int]
    is_complete: bool
    at_least: int = 0  # Counted, if that is more than were put in order.


class _Unindexed(Func):
    """Keeps SQLite, which has no statistics, from taking a condition for a narrow one."""

    template = "%(expressions)s"
    output_field = BooleanField()

    def as_sqlite(self, compiler: Any, connection: Any, **context: Any) -> Any:
        return self.as_sql(compiler, connection, template="+(%(expressions)s)")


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


def _walked(records: QuerySet[Record]) -> QuerySet[Record]:
    """The same records, met one by one along the index of their order instead of all sorted."""
    if list(records.query.order_by) not in ORDERS.values() or records.query.is_empty():
        return records
    walked = records.all()
    walked.query.clear_where()
    return walked.filter(_Unindexed(records.query.where))


def find(records: QuerySet[Record], terms: Sequence[Term], needed: int) -> Found:
    """A common word fills the page from the first few records, and few matches are quick to sort.

    Where there are many, they stand close enough together to walk to.
    """
    walked = _walked(records)
    if terms and needed < WINDOW:
        hit = ExpressionWrapper(_matches(terms), BooleanField())
        window = list(walked.annotate(hit=hit).values_list("pk", "hit")[:WINDOW])
        ids = [pk for pk, is_hit in window if is_hit]
        if len(window) < WINDOW or len(ids) > needed:
            return Found(ids, len(window) < WINDOW)
    most = max(needed + 1, COUNT_UP_TO)
    some = matching(records, terms).order_by().values("pk")[: most + 1]
    in_order = Record.objects.filter(pk__in=some).order_by(*records.query.order_by)
    ids = list(in_order.values_list("pk", flat=True))
    if len(ids) <= most:
        return Found(ids, True)
    if terms:
        walked = walked.filter(_Unindexed(Q(pk__in=index.candidates(terms))), _matches(terms))
    return Found(list(walked.values_list("pk", flat=True)[: needed + 1]), False, most)


def matching_items(
    terms: Sequence[Term], contents: Sequence[VolumeContents]
) -> list[tuple[int, Line]]:
    """The items that match the most terms, each with its volume's number."""
    aloud = needs_readings(terms)

    def name(text: str) -> Reading:
        return read(text, person=True) if aloud else Reading(text, (), {})

    scored = [
        (
            found_in(terms, line.item.reading, name(line.item.responsibility)),
            volume.volume.number,
            line,
        )
        for volume in contents
        for line in volume.lines
    ]
    best = max((score for score, *_ in scored), default=0)
    return [(number, line) for score, number, line in scored if score == best > 0]
