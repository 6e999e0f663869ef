"""Getting items into a dossier, one keyboard row at a time."""

from typing import Any

from django.http import HttpResponse

from dossiers.base.refusals import Stale, VolumeFull
from dossiers.forms.dossiers import EntryForm
from dossiers.models import Dossier
from dossiers.services import items, sealed
from dossiers.services.contents import read_once
from dossiers.views.common import Request, own_dossier
from dossiers.views.desk import drawn
from dossiers.views.outbox import row_refused, row_saved, takes_rows

FEEDBACK = "dossiers/_entry_feedback.html"


@takes_rows
def enter(request: Request, number: str) -> HttpResponse:
    dossier = own_dossier(request, number)
    form = EntryForm(request.POST)
    if form.is_valid():
        with form.attempt(), read_once(dossier):
            return _save_row(request, dossier, form)
    answers = _answers(dossier, new_volume=True) if isinstance(form.refusal, VolumeFull) else []
    return row_refused(request, form, answers=answers)


def _answers(dossier: Dossier, *, new_volume: bool) -> list[str]:
    return ["confirmed"] * dossier.is_sealed + ["new_volume"] * new_volume


def _save_row(request: Request, dossier: Dossier, form: EntryForm) -> HttpResponse:
    text = form.text.checked()
    options: dict[str, Any] = {
        "actor": request.user,
        "dossier": dossier,
        "new_volume": form.cleaned_data["new_volume"],
        "request_key": form.request_key(text),
    }
    if form.cleaned_data["confirmed"]:
        entered = [sealed.add_item(text=text, **options)]
    else:
        try:
            entered = items.enter_items(items=[text], **options)
        except Stale:
            if not dossier.is_sealed or dossier.deaccessioned_at:
                raise
            place = sealed.place_for_addition(dossier, text.leaves)
            answers = _answers(dossier, new_volume=place.opens_volume)
            return row_refused(request, form, place=place, answers=answers)
    saved, fresh = next(iter(entered), None), [item.pk for item in entered]
    shown = {"saved": saved, "fresh": fresh, "list_only": not dossier.is_sealed}
    return row_saved(drawn(request, dossier, FEEDBACK, **shown))
