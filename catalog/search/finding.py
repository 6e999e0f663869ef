"""Finding records, in time that does not grow with the catalogue."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeVar

from django.db.models import BooleanField, Func, Model, Q, QuerySet

from catalog.models import Record
from catalog.models.lookup import SearchColumns, SearchText
from catalog.search import index
from catalog.search.conditions import Matches
from catalog.search.query import EVERYTHING, Asked, Query, as_query
from catalog.search.record_words import reading_of
from catalog.search.results import best_matches
from catalog.search.terms import Term, found_in, needs_readings
from dossiers.chinese.readings import Reading
from dossiers.models import Volume
from dossiers.models.prepared import prepared
from dossiers.services.contents import Line, VolumeContents

COUNT_UP_TO = 1000
WINDOW = 400
DENSE = 4  # Where one record in so many matches, reading on is quicker than asking the index.
SPARE = 100  # Matches aimed at beyond those needed, since they come unevenly.

ORDERS = {"date": ["-pk"], "pinyin": ["title_key", "pk"], "shelf": ["shelf_key", "pk"]}

Row = TypeVar("Row", bound=Model)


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


class _Among(_Unindexed):
    """Has PostgreSQL too keep a subquery's keys as a set to look in, instead of joining them."""

    template = "(%(expressions)s) IS TRUE"


def listed() -> QuerySet[Record]:
    return Record.objects.exclude(state=Record.State.DISCARDED)


def starting_with(field: str, prefix: str) -> Q:
    """As a range, which both databases answer from the field's index."""
    return Q(**{f"{field}__gte": prefix, f"{field}__lt": prefix + "\U0010ffff"})


def with_cover_due(records: QuerySet[Record]) -> QuerySet[Record]:
    """Sealed dossiers, still in the collection, of which a cover is to be printed or handwritten.

    The one place that asks. It goes by what the indexes hold, so that few rows are read.
    """
    due = Volume.objects.filter(cover__in=Volume.COVER_DUE).values("dossier")
    off_the_shelf = (Record.State.UNSEALED, Record.State.DISCARDED, Record.State.DEACCESSIONED)
    return records.filter(dossier__in=due).exclude(state__in=off_the_shelf)


def _path(rows: QuerySet[Any], table: type[SearchColumns]) -> str:
    key: Any = table._meta.pk
    return "" if rows.model is table else f"{key.related_query_name()}__"


def matching(
    records: QuerySet[Row], terms: Asked, table: type[SearchColumns] = SearchText
) -> QuerySet[Row]:
    """`records` are rows of `table`, or of the model that its primary key points to."""
    if (query := as_query(terms)) == EVERYTHING:
        return records
    hit, narrowed = Matches(query, _path(records, table)), _narrowed(query, table)
    return records.filter(narrowed) if index.is_exact(query) else records.filter(hit, narrowed)


def _narrowed(query: Query, table: type[SearchColumns]) -> Q:
    candidates = index.candidates(query, table)
    return Q() if candidates is None else Q(pk__in=candidates)


def _walked(records: QuerySet[Row]) -> QuerySet[Row]:
    """The same records, met one by one along the index of their order instead of all sorted."""
    query = records.query
    if list(query.order_by) not in ORDERS.values() or not query.where or query.is_empty():
        return records
    walked = records.all()
    walked.query.clear_where()
    return walked.filter(_Unindexed(query.where))


@prepared
def _in_order(ids: list[int], *, model: type[Model], by: Sequence[Any]) -> QuerySet[Any, int]:
    return model._base_manager.filter(pk__in=ids).order_by(*by).values_list("pk", flat=True)


def _near_the_start(walked: QuerySet[Any], hit: Matches, needed: int) -> Found | None:
    """If a long run is needed, a short one first shows whether the word is common enough."""
    short = WINDOW if needed < WINDOW else WINDOW // DENSE
    found = _among_first(short, walked, hit)
    if not _is_enough(found, needed) and len(found.ids) * DENSE > short:
        found = _among_first((needed + SPARE) * short // len(found.ids), walked, hit)
    return found if _is_enough(found, needed) else None


def _among_first(count: int, walked: QuerySet[Any], hit: Matches) -> Found:
    window = list(walked.values_list("pk", hit)[:count])
    return Found([pk for pk, is_hit in window if is_hit], len(window) < count)


def _is_enough(found: Found, needed: int) -> bool:
    return found.is_complete or len(found.ids) > needed


def find(
    records: QuerySet[Any], terms: Asked, needed: int, table: type[SearchColumns] = SearchText
) -> Found:
    """A common word fills the page from the first few records, and few matches are quick to sort.

    Where there are many, they stand close enough together to walk to.
    """
    query, walked = as_query(terms), _walked(records)
    hit = None if query == EVERYTHING else Matches(query, _path(records, table))
    if hit and (found := _near_the_start(walked, hit, needed)):
        return found
    most, order = max(needed + 1, COUNT_UP_TO), records.query.order_by
    matches = matching(records, query, table).values_list("pk", flat=True)
    if hit and list(order) == ORDERS["date"]:  # The index has this order too.
        some = list(matches[: most + 1])
        return Found(some, True) if len(some) <= most else Found(some[: needed + 1], False, most)
    if len(some := list(matches.order_by()[: most + 1])) <= most:
        return Found(_in_order(some, model=records.model, by=order), True)
    if narrowed := _narrowed(query, table):
        walked = walked.filter(_Among(narrowed))
    if hit and not index.is_exact(query):
        walked = walked.filter(hit)
    return Found(list(walked.values_list("pk", flat=True)[: needed + 1]), False, most)


def matching_items(
    terms: Sequence[Term], contents: Sequence[VolumeContents]
) -> list[tuple[int, Line]]:
    """The items that match the most terms, each with its volume's number."""
    aloud = needs_readings(terms)

    def score(placed: tuple[int, Line]) -> int:
        item = placed[1].item
        name = item.responsibility
        return found_in(
            terms, item.reading, reading_of(name, True) if aloud else Reading(name, (), {})
        )

    return best_matches([(e.volume.number, line) for e in contents for line in e.lines], score)
