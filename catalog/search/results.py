"""A page of results, read as plain values: models would cost more than the rest of the page."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby, starmap
from typing import Any, NamedTuple, TypeVar

from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.cnmarc.editing import statements_in
from catalog.cnmarc.record import Marc
from catalog.models import Record
from catalog.search.record_words import reading_of
from catalog.search.terms import Term, found_in, needs_readings
from catalog.services.on_shelf import approved_numbers
from dossiers.chinese.readings import Reading
from dossiers.chinese.text import fold, visible
from dossiers.models import Item
from dossiers.models.prepared import prepared
from dossiers.services.contents import page_range

Thing = TypeVar("Thing")

_AT_REST = (Record.State.APPROVED, Record.State.IMPORTED)
_COLUMNS = (
    *("pk", "title", "control_number", "said", "call_number", "class_number", "state"),
    *("released", "created_at", "library", "cataloguer"),
    *("dossier", "dossier__number"),
)


@dataclass(slots=True)
class Row:
    pk: str
    title: str
    byline: str
    url: str
    call_number: str
    class_number: str
    dossier: int | None
    dossier_number: str
    state: str
    state_name: str
    library: str
    cataloguer: str
    day: str

    def __getitem__(self, name: str) -> Any:
        """A template tries this first, and the exception would cost more than the value."""
        return getattr(self, name)


class Hit(NamedTuple):
    pk: str
    title: str
    responsibility: str
    place: str


class _Item(NamedTuple):
    dossier: int
    volume: int
    number: int
    pk: int
    leaves: int
    title: str
    responsibility: str
    note: str
    syllables: Sequence[str] = ()


def _url_maker(route: str, example: str) -> Callable[[object], str]:
    start, _key, end = reverse(route, args=[example]).rpartition(example)
    return lambda key: f"{start}{key}{end}"


def _short(name: str, most: int) -> str:
    return name if len(name) <= most else name[: most - 1] + "…"


def byline(said: Marc) -> str:
    return visible(
        "　".join(filter(None, ["；".join(statements_in(said)), said.first("210", "d")]))
    )


@prepared
def _records(ids: list[int]) -> QuerySet[Record, Any]:
    return Record.objects.filter(pk__in=ids).values_list(*_COLUMNS, named=True)


def rows(ids: Sequence[int], libraries: dict[int, str], staff: dict[int, str]) -> list[Row]:
    by_pk = {each.pk: each for each in _records(list(ids))}
    # A record that is being changed stays on the shelf under the number that was approved.
    changing = [e.released for e in by_pk.values() if e.released and e.state not in _AT_REST]
    on_shelf = approved_numbers(changing)
    states = {state: str(Record.State(state).label) for state in {e.state for e in by_pk.values()}}
    record_url, dossier_url = _url_maker("record", "0"), _url_maker("dossier", "JZ000000")
    zone = timezone.get_current_timezone()
    return [
        Row(
            str(each.pk),
            visible(each.title or each.control_number) or "—",
            byline(each.said),
            dossier_url(each.dossier__number) if each.dossier else record_url(each.pk),
            visible(on_shelf.get(each.pk, each.call_number)),
            visible(each.class_number),
            each.dossier,
            each.dossier__number or "",
            each.state,
            states[each.state],
            _short(libraries.get(each.library, ""), 14),
            _short(staff.get(each.cataloguer, ""), 12),
            each.created_at.astimezone(zone).date().isoformat(),
        )
        for each in map(by_pk.get, ids)
        if each
    ]


def best_matches(things: Sequence[Thing], score: Callable[[Thing], int]) -> list[Thing]:
    scores = list(map(score, things))
    best = max(scores, default=0)
    return [thing for thing, own in zip(things, scores, strict=True) if own == best > 0]


@prepared
def _items(dossiers: list[int], *, aloud: bool) -> QuerySet[Item, Any]:
    columns = ["dossier", "volume__number", *_Item._fields[2 : None if aloud else -1]]
    return Item.objects.filter(dossier__in=dossiers).values_list(*columns)


def hits(terms: Sequence[Term], dossier_ids: Sequence[int]) -> dict[int, list[Hit]]:
    """Each dossier's items that match the most terms."""
    if not (terms and dossier_ids):
        return {}
    aloud = needs_readings(terms)
    found = _items(list(dossier_ids), aloud=aloud)
    forms = [each.substring for term in terms for each in term if each.column == "text"]
    score = partial(_spoken_score, terms) if aloud else partial(_written_score, forms)
    place = _("volume %(volume)s, no. %(number)s, leaves %(pages)s")
    by_dossier = {}
    for dossier, group in groupby(starmap(_Item, sorted(found)), lambda item: item.dossier):
        items = list(group)
        best = best_matches(items, score)
        if aloud and not best:
            best = best_matches(items, partial(_likely_score, terms))
        by_dossier[dossier] = [_hit(item, items, place) for item in best]
    return by_dossier


def _hit(item: _Item, items: Sequence[_Item], place: str) -> Hit:
    before = sum(e.leaves for e in items if e.volume == item.volume and e.number < item.number)
    where = {"volume": item.volume, "number": item.number, "pages": page_range(before, item.leaves)}
    return Hit(str(item.pk), item.title, item.responsibility, place % where)


def _written_score(forms: Sequence[str], item: _Item) -> int:
    text = f"{fold(item.title)} {fold(item.responsibility)} {fold(item.note)}"
    return sum([form in text for form in forms])


def _spoken_score(terms: Sequence[Term], item: _Item) -> int:
    title = Reading(item.title, tuple(item.syllables), {})
    others = [reading_of(item.responsibility, True)] if item.responsibility else []
    return found_in(terms, title, *others, *([Reading(item.note, (), {})] if item.note else ()))


def _likely_score(terms: Sequence[Term], item: _Item) -> int:
    """By a reading other than the one that the item is filed by."""
    return found_in(terms, reading_of(item.title, False))
