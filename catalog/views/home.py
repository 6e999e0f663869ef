"""What to do next, for each role."""

from typing import Any, NamedTuple

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from catalog.models import Record
from catalog.services import exporting, review
from dossiers.models import Volume
from dossiers.views.common import Request

SHOWN, COUNT_UP_TO = 6, 99


class Pile(NamedTuple):
    rows: list[Any]
    total: str


def _pile(rows: QuerySet) -> Pile:
    count = rows.order_by().values("pk")[: COUNT_UP_TO + 1].count()
    total = f"{COUNT_UP_TO}+" if count > COUNT_UP_TO else str(count)
    return Pile(list(rows[:SHOWN]) if count else [], total)


@require_safe
def home(request: Request) -> HttpResponse:
    person = request.user
    records = Record.objects.filter(library=person.library_id).select_related(
        "dossier", "cataloguer"
    )

    def in_state(state: str) -> QuerySet[Record]:
        return records.filter(state=state).order_by("-changed_at")

    returned = in_state(Record.State.RETURNED)
    covers = Volume.with_cover_due().filter(dossier__library=person.library_id)
    piles = {
        "returned": _pile(returned if person.is_supervisor else returned.filter(cataloguer=person)),
        "unsealed": _pile(in_state(Record.State.UNSEALED)),
        "covers": _pile(covers.select_related("dossier").order_by("-pk")),
        "drafts": _pile(in_state(Record.State.DRAFT)),
        "waiting": _pile(review.queue(person.library_id).select_related("pending__submitted_by")),
        "to_export": _pile(exporting.not_yet_exported(person.library_id).select_related("dossier")),
    }
    returns = [(record, review.last_return(record)) for record in piles["returned"].rows]
    context = {"returns": returns, "is_empty": not records.exists()}
    return render(request, "catalog/home.html", piles | context)
