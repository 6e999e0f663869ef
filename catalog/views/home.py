"""What to do next, for each role."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from django.db.models import F, QuerySet
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from catalog.exchange import exporting
from catalog.models import Decision, Record
from catalog.search import finding
from catalog.services import corrections, review
from dossiers.models import Volume
from dossiers.models.prepared import prepared
from dossiers.views.common import Request

State = Record.State

SHOWN, COUNT_UP_TO = 6, 99


class Pile(NamedTuple):
    rows: list[Any]
    total: str


def _pile(ids: list[int], rows: list[Any]) -> Pile:
    return Pile(rows[:SHOWN], f"{COUNT_UP_TO}+" if len(ids) > COUNT_UP_TO else str(len(ids)))


def _counted(records: Callable[..., QuerySet[Record]], key: str = "pk") -> Callable[..., list[int]]:
    """The keys of as many as are counted, in the pile's order."""
    return prepared(lambda *ids: records(*ids).values_list(key, flat=True)[: COUNT_UP_TO + 1])


def _own(library: int) -> QuerySet[Record]:
    return Record.objects.filter(library=library)


def _in_state(state: str, library: int) -> QuerySet[Record]:
    return _own(library).filter(state=state).order_by("-changed_at")


_PILES = {
    "unsealed": _counted(partial(_in_state, State.UNSEALED)),
    "drafts": _counted(partial(_in_state, State.DRAFT)),
    "waiting": _counted(review.queue),
    "to_export": _counted(lambda pk: exporting.not_yet_exported(pk).order_by("pk")),
}
_returned = _counted(partial(_in_state, State.RETURNED))
_returned_to = _counted(lambda pk, person: _in_state(State.RETURNED, pk).filter(cataloguer=person))
_due = _counted(lambda pk: finding.with_cover_due(_own(pk)).order_by("-dossier"), "dossier")
_a_correction = prepared(lambda pk: corrections.listed(pk).order_by().values("pk")[:1])


@prepared
def _records(ids: list[int]) -> QuerySet[Record]:
    related = Record.objects.select_related("dossier", "cataloguer", "pending__submitted_by")
    unread = ("said", "pending__said", "pending__marc", "pending__contents")
    return related.defer(*unread).filter(pk__in=ids)


@prepared
def _volumes(dossiers: list[int]) -> QuerySet[Volume]:
    volumes = Volume.objects.filter(dossier__in=dossiers).select_related("dossier")
    return volumes.order_by("-dossier", "number")


@prepared
def _returns(records: list[int]) -> QuerySet[Any]:
    returns = Decision.objects.filter(outcome=Decision.Outcome.RETURNED).order_by("pk")
    return returns.filter(version__record__in=records).annotate(record=F("version__record"))


@require_safe
def home(request: Request) -> HttpResponse:
    person, library = request.user, request.user.library_id
    ids = {name: counted(library) for name, counted in _PILES.items()}
    ids["returned"] = (
        _returned(library) if person.is_supervisor else _returned_to(library, person.pk)
    )
    shown = {e.pk: e for e in _records([pk for each in ids.values() for pk in each[:SHOWN]])}
    piles = {
        name: _pile(each, [shown[pk] for pk in each[:SHOWN] if pk in shown])
        for name, each in ids.items()
    }
    due = _due(library)
    piles["covers"] = _pile(due, [e for e in _volumes(due[:SHOWN]) if e.cover_is_due])
    last_return = {each.record: each for each in _returns(ids["returned"][:SHOWN])}
    context = {
        "returns": [(record, last_return.get(record.pk)) for record in piles["returned"].rows],
        "is_empty": not (shown or _own(library).exists()),
        "has_corrections": person.is_supervisor and bool(_a_correction(library)),
    }
    return render(request, "catalog/home.html", piles | context)
