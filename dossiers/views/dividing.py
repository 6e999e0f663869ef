"""What is done with several items at once, and choosing where a volume ends."""

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import trigger_client_event

from dossiers.base.refusals import Refusal, Stale, VolumeFull
from dossiers.forms.dossiers import MoveForm, SplitForm, VolumeEndForm
from dossiers.models import Dossier, Item
from dossiers.services import dividing, locking
from dossiers.services.contents import contents_of
from dossiers.services.items import move_items
from dossiers.services.unsorted import return_to_table
from dossiers.views.common import Request, own_dossier, posted
from dossiers.views.desk import redrawn


def _ticked(request: Request, dossier: Dossier) -> list[Item]:
    ids = set((request.POST or request.GET).getlist("ids"))
    if not ids:
        raise Refusal(_("Tick at least one item."))
    items = [item for item in dossier.items.order_by("entered_at", "pk") if str(item.pk) in ids]
    if len(items) != len(ids):
        raise Stale(_("A colleague has removed or moved this item."))
    return items


def _moved(request: Request, source: Dossier, count: int, target: Dossier | None) -> HttpResponse:
    response = redrawn(request, source, "dossiers/_moved.html", count=count, target=target)
    return trigger_client_event(response, "close-dialog")


def move(request: Request, number: str) -> HttpResponse:
    dossier = own_dossier(request, number)
    items = _ticked(request, dossier)
    form = MoveForm(posted(request), source=dossier)
    if form.is_valid():
        with form.attempt():
            target, accepted = form.cleaned_data["target"], "new_volume" in request.POST
            move_items(actor=request.user, items=items, target=target, new_volume=accepted)
            return _moved(request, dossier, len(items), target)
    full = isinstance(form.refusal, VolumeFull)
    context = {"url": request.path, "items": items, "move_form": form, "move_needs_volume": full}
    return render(request, f"dossiers/{'_move' if form.is_bound else '_move_ticked'}.html", context)


def split(request: Request, number: str) -> HttpResponse:
    dossier = own_dossier(request, number)
    items = _ticked(request, dossier)
    form = SplitForm(posted(request))
    if form.is_valid():
        with form.attempt():
            made = dividing.split_off(actor=request.user, items=items, **form.cleaned_data)
            return _moved(request, dossier, len(items), made)
    return render(request, "dossiers/_split.html", {"items": items, "form": form})


@require_POST
def to_table(request: Request, number: str) -> HttpResponse:
    dossier = own_dossier(request, number)
    items = return_to_table(actor=request.user, dossier=dossier, items=_ticked(request, dossier))
    return _moved(request, dossier, len(items), None)


def end_volume(request: Request, number: str, volume: int) -> HttpResponse:
    dossier = own_dossier(request, number)
    locking.require_unsealed(dossier)
    contents = contents_of(dossier)
    if not 1 <= volume <= len(contents) or not contents[volume - 1].lines:
        raise Http404
    form = VolumeEndForm(posted(request))
    if form.is_valid():
        with form.attempt():
            last = form.cleaned_data["last"]
            dividing.end_volume(actor=request.user, dossier=dossier, volume=volume, last=last)
            return trigger_client_event(redrawn(request, dossier), "close-dialog")
    ends = dividing.possible_ends(contents, volume)
    context = {"form": form, "volume": volume, "ends": ends, "even": dividing.most_even(ends)}
    context["present"] = contents[volume - 1].lines[-1].item
    return render(request, "dossiers/_volume_end.html", context)
