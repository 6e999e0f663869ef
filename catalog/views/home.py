"""What to do next, for each role."""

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
from dossiers.views.common import Request

SHOWN, COUNT_UP_TO = 6, 99


class Pile(NamedTuple):
    rows: list[Any]
    total: str


def _total(count: int) -> str:
    return f"{COUNT_UP_TO}+" if count > COUNT_UP_TO else str(count)


def _pile(rows: QuerySet) -> Pile:
    count = rows.order_by().values("pk")[: COUNT_UP_TO + 1].count()
    return Pile(list(rows[:SHOWN]) if count else [], _total(count))


def _covers_due(library_id: int) -> Pile:
    records = finding.with_cover_due(Record.objects.filter(library=library_id))
    due = list(records.order_by("-dossier").values_list("dossier", flat=True)[: COUNT_UP_TO + 1])
    volumes = Volume.objects.filter(dossier__in=due[:SHOWN]).select_related("dossier")
    rows = [each for each in volumes.order_by("-dossier", "number") if each.cover_is_due]
    return Pile(rows[:SHOWN], _total(len(due)))


def _returns(records: list[Record]) -> list[tuple[Record, Decision | None]]:
    returns = Decision.objects.filter(outcome=Decision.Outcome.RETURNED)
    theirs = returns.filter(version__record__in=records).annotate(record=F("version__record"))
    last = {decision.record: decision for decision in theirs.order_by("pk")}
    return [(record, last.get(record.pk)) for record in records]


@require_safe
def home(request: Request) -> HttpResponse:
    person = request.user
    records = Record.objects.filter(library=person.library_id).select_related(
        "dossier", "cataloguer"
    )

    def in_state(state: str) -> QuerySet[Record]:
        return records.filter(state=state).order_by("-changed_at")

    returned = in_state(Record.State.RETURNED)
    piles = {
        "returned": _pile(returned if person.is_supervisor else returned.filter(cataloguer=person)),
        "unsealed": _pile(in_state(Record.State.UNSEALED)),
        "covers": _covers_due(person.library_id),
        "drafts": _pile(in_state(Record.State.DRAFT)),
        "waiting": _pile(review.queue(person.library_id).select_related("pending__submitted_by")),
        "to_export": _pile(exporting.not_yet_exported(person.library_id).select_related("dossier")),
    }
    context = {"returns": _returns(piles["returned"].rows), "is_empty": not records.exists()}
    context["has_corrections"] = (
        person.is_supervisor and corrections.listed(person.library_id).exists()
    )
    return render(request, "catalog/home.html", piles | context)
