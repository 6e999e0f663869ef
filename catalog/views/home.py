"""What to do next, for each role."""

from typing import Any, NamedTuple

from django.db.models import Exists, F, OuterRef, QuerySet
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from catalog.models import Decision, Record
from catalog.services import exporting, review
from dossiers.models import Dossier, Volume
from dossiers.views.common import Request

SHOWN, COUNT_UP_TO = 6, 99


class Pile(NamedTuple):
    rows: list[Any]
    total: str


def _pile(rows: QuerySet) -> Pile:
    count = rows.order_by().values("pk")[: COUNT_UP_TO + 1].count()
    total = f"{COUNT_UP_TO}+" if count > COUNT_UP_TO else str(count)
    return Pile(list(rows[:SHOWN]) if count else [], total)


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
    # Not a join, which SQLite would begin from every dossier of the library.
    own = Dossier.objects.filter(pk=OuterRef("dossier"), library=person.library_id)
    covers = Volume.objects.filter(Exists(own.exclude(sealed_at=None)), cover__in=Volume.COVER_DUE)
    piles = {
        "returned": _pile(returned if person.is_supervisor else returned.filter(cataloguer=person)),
        "unsealed": _pile(in_state(Record.State.UNSEALED)),
        "covers": _pile(covers.select_related("dossier").order_by("-pk")),
        "drafts": _pile(in_state(Record.State.DRAFT)),
        "waiting": _pile(review.queue(person.library_id).select_related("pending__submitted_by")),
        "to_export": _pile(exporting.not_yet_exported(person.library_id).select_related("dossier")),
    }
    context = {"returns": _returns(piles["returned"].rows), "is_empty": not records.exists()}
    return render(request, "catalog/home.html", piles | context)
