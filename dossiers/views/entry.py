"""Getting items into a dossier, one keyboard row at a time."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST
from django_htmx.http import trigger_client_event

from dossiers.base.refusals import VolumeFull
from dossiers.forms.dossiers import EntryForm
from dossiers.models import Dossier
from dossiers.services import items, sealed
from dossiers.views.common import Request, fresh_token, own_dossier
from dossiers.views.desk import redrawn

FEEDBACK = "dossiers/_entry_feedback.html"


@require_POST
def enter(request: Request, number: str) -> HttpResponse:
    dossier = own_dossier(request, number)
    form = EntryForm(request.POST)
    if form.is_valid():
        with form.attempt():
            return _save_row(request, dossier, form)
    full = isinstance(form.refusal, VolumeFull)
    return render(request, FEEDBACK, {"dossier": dossier, "form": form, "offer_volume": full})


def _save_row(request: Request, dossier: Dossier, form: EntryForm) -> HttpResponse:
    text = form.text.checked()
    options: dict[str, Any] = {
        "actor": request.user,
        "dossier": dossier,
        "new_volume": form.cleaned_data["new_volume"],
        "request_key": form.request_key(text),
    }
    if form.cleaned_data["confirmed"]:
        item = sealed.add_item(text=text, **options)
    elif dossier.is_sealed:
        place = sealed.place_for_addition(dossier, text.leaves)
        return redrawn(request, dossier, FEEDBACK, form=form, place=place)
    else:
        [item] = items.enter_items(items=[text], **options)
    response = redrawn(request, dossier, FEEDBACK, saved=item, fresh=[item.pk], token=fresh_token())
    return trigger_client_event(response, "row-saved")
