"""The dialog in which one item is changed, corrected, moved or removed."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import trigger_client_event

from dossiers.base.refusals import Stale, VolumeFull
from dossiers.forms.dossiers import ItemForm, MoveForm
from dossiers.models import Item
from dossiers.services import items, sealed
from dossiers.views.common import Request, own_dossier, posted
from dossiers.views.desk import redrawn


def own_item(request: Request, number: str, pk: int) -> Item:
    item = own_dossier(request, number).items.filter(pk=pk).first()
    if item is None:
        raise Stale(_("A colleague has removed or moved this item."))
    return item


def _closed(request: Request, item: Item) -> HttpResponse:
    response = redrawn(request, item.filed_in, fresh=[item.pk])
    return trigger_client_event(response, "close-dialog")


def item_dialog(request: Request, number: str, pk: int) -> HttpResponse:
    item = own_item(request, number, pk)
    dossier = item.filed_in
    reading = item.reading_with_doubts(dossier.library)
    context = {"dossier": dossier, "item": item, "reading": reading}
    form = ItemForm(posted(request), initial=ItemForm.initial_for(item), sealed=dossier.is_sealed)
    if form.is_valid():
        with form.attempt():
            change: dict[str, Any] = {"actor": request.user, "item": item, "text": form.text}
            change["seen"] = form.cleaned_data["seen"]
            if dossier.is_sealed:
                sealed.correct_item(reason=form.cleaned_data["reason"], **change)
            else:
                items.change_item(new_volume="new_volume" in request.POST, **change)
            return _closed(request, item)
        form.seen_afresh()
    context |= {
        "form": form,
        "offer_volume": isinstance(form.refusal, VolumeFull),
        "move_form": None if dossier.is_sealed else MoveForm(source=dossier),
    }
    return render(request, "dossiers/_item.html", context)


@require_POST
def remove(request: Request, number: str, pk: int) -> HttpResponse:
    item = own_item(request, number, pk)
    items.remove_item(actor=request.user, item=item)
    return _closed(request, item)


@require_POST
def move(request: Request, number: str, pk: int) -> HttpResponse:
    item = own_item(request, number, pk)
    source = item.filed_in
    form = MoveForm(request.POST, source=source)
    if form.is_valid():
        with form.attempt():
            target, accepted = form.cleaned_data["target"], "new_volume" in request.POST
            items.move_item(actor=request.user, item=item, target=target, new_volume=accepted)
            return trigger_client_event(redrawn(request, source), "close-dialog")
    full = isinstance(form.refusal, VolumeFull)
    context = {"url": request.path, "move_form": form, "move_needs_volume": full}
    return render(request, "dossiers/_move.html", context)
