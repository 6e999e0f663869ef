"""Correcting a sealed dossier's readings and sorting it again."""

from typing import NamedTuple

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalog.forms.after_sealing import RefileForm
from catalog.models import Record
from catalog.services import refiling
from dossiers.chinese.doubts import other_readings
from dossiers.models import Dossier, Item
from dossiers.services import access, locking
from dossiers.services.refiling import Move, plan
from dossiers.views.common import Request, any_dossier, own_dossier, posted


class Row(NamedTuple):
    """`offers` are the other likely readings. There is no `move` while a reading is refused."""

    item: Item
    box: forms.BoundField
    offers: list[str]
    move: Move | None


def _offers(item: Item, dossier: Dossier) -> list[str]:
    filed = item.reading_with_doubts(dossier.library)
    # The lexicon may have gained a word since the dossier was sealed.
    readings = [filed, item.read_in(dossier.library), *other_readings(filed)]
    offers = list(dict.fromkeys(reading.pinyin for reading in readings))
    return offers if len(offers) > 1 else []


def _way_back(request: Request, dossier: Dossier) -> str:
    """A refiling replaces the version under review, so the way back is to the new one."""
    pending = Record.objects.get(dossier=dossier).pending_id
    if pending and "review" in request.GET and request.user.is_supervisor:
        return reverse("review", args=[pending])
    return dossier.get_absolute_url()


def refile(request: Request, number: str) -> HttpResponse:
    dossier = own_dossier(request, number)
    access.require_supervisor(request.user, dossier.library_id)
    if not dossier.is_sealed:
        return redirect(dossier)
    locking.require_in_collection(dossier)
    refiling.require_unapproved(dossier)
    items = list(dossier.items.select_related("volume").order_by("volume__number", "number"))
    form = RefileForm(posted(request), items, dossier.revision)
    if form.is_valid() and "refile" in request.POST:
        with form.attempt():
            return _refile(request, dossier, form)
        form.retyped("revision", dossier.revision)  # The page now shows the dossier as it is.
    moves: dict[int, Move] = {}
    if not (form.refusal and str(form.refusal.field).startswith("reading-")):
        with form.attempt():
            moves = {move.item.pk: move for move in plan(dossier, form.pinyin)}
    context = {
        "dossier": dossier,
        "form": form,
        "rows": [Row(i, form.box(i), _offers(i, dossier), moves.get(i.pk)) for i in items],
        "moved": sum(move.old != move.new for move in moves.values()),
        "is_planned": bool(moves),
        "volumes": max((move.new[0] for move in moves.values()), default=0),
        "volumes_now": dossier.volumes.count(),
        "way_back": _way_back(request, dossier),
    }
    page = "_refile_preview.html" if request.htmx else "refile.html"
    return render(request, f"after_sealing/{page}", context)


def _refile(request: Request, dossier: Dossier, form: RefileForm) -> HttpResponse:
    done = refiling.refile(
        actor=request.user,
        dossier=dossier,
        reason=form.cleaned_data["reason"],
        pinyin=form.pinyin,
        seen=form.cleaned_data["revision"],
    )
    if not done:
        messages.success(request, _("The readings are corrected. The order stays as it was."))
        return redirect(_way_back(request, dossier))
    query = {"review": 1} if "review" in request.GET else None
    return redirect(reverse("refiled", args=[dossier.number, done.pk], query=query))


@require_safe
def refiled(request: Request, number: str, pk: int) -> HttpResponse:
    """What to do with the paper, and afterwards the record of the old order."""
    dossier = any_dossier(number)
    done = get_object_or_404(dossier.refilings.select_related("refiled_by"), pk=pk)
    context = {
        "dossier": dossier,
        "refiling": done,
        "has_volumes": any(old > 1 or new > 1 for _title, old, _was, new, _is in done.moves),
        "is_latest": not dossier.refilings.filter(pk__gt=pk).exists(),
        "way_back": _way_back(request, dossier),
    }
    return render(request, "after_sealing/refiled.html", context)
