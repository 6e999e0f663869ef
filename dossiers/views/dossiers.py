"""Opening, describing, sealing and discarding a dossier, and reading its history."""

from typing import NamedTuple

from django.contrib import messages
from django.forms.models import model_to_dict
from django.http import HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from dossiers.base.refusals import Refusal
from dossiers.forms.dossiers import DossierForm
from dossiers.models import Slip
from dossiers.services import dossiers, history
from dossiers.services.contents import contents_of
from dossiers.views.common import Request, any_dossier, own_dossier, page_of, posted
from dossiers.views.desk import Row, desk_context

USUAL_HEIGHT_CM = 31  # A folder for A4.


class Sheet(NamedTuple):
    """Where an item lies in the pile as it was typed, and where it goes."""

    typed: int
    slip: int | None
    volume: int
    row: Row


def new_dossier(request: Request) -> HttpResponse:
    form = DossierForm(posted(request), initial={"height": USUAL_HEIGHT_CM})
    if form.is_valid():
        with form.attempt():
            described = {name: form.cleaned_data[name] for name in form.Meta.fields}
            return redirect(dossiers.open_dossier(actor=request.user, **described))
    return render(request, "dossiers/describe.html", {"form": form})


def describe(request: Request, number: str) -> HttpResponse:
    dossier = own_dossier(request, number)
    initial = model_to_dict(dossier, DossierForm.Meta.fields) | {"seen": dossiers.summary(dossier)}
    initial |= {side: f"{float(initial[side]):g}" for side in ("height", "width") if initial[side]}
    form = DossierForm(posted(request), initial=initial, sealed=dossier.is_sealed)
    if form.is_valid():
        with form.attempt():
            typed = {name: value for name, value in form.cleaned_data.items() if name != "shown"}
            dossiers.describe_dossier(actor=request.user, dossier=dossier, **typed)
            return redirect(dossier)
        form.seen_afresh()
    return render(request, "dossiers/describe.html", {"form": form, "dossier": dossier})


def seal(request: Request, number: str) -> HttpResponse:
    dossier = own_dossier(request, number)
    problem = None
    if request.method == "POST" and not dossier.is_sealed:
        seen = request.POST.get("revision") == str(dossier.revision)
        try:
            dossiers.seal_dossier(
                actor=request.user, dossier=dossier, revision=dossier.revision if seen else -1
            )
        except Refusal as refusal:
            problem = refusal
        else:
            messages.success(request, _("Sealed. The numbers will not change again."))
    if dossier.is_sealed or dossier.discarded_at:
        onward = request.POST.get("next", "")
        is_ours = onward.startswith("/") and url_has_allowed_host_and_scheme(onward, None)
        return (
            HttpResponseRedirect(onward) if is_ours and onward.isprintable() else redirect(dossier)
        )
    context = desk_context(request, dossier)
    rows = [row for _volume, rows in context["volumes"] for row in rows]
    obstacle = dossiers.obstacle_to_sealing([row.line.item for row in rows])
    context |= {"problem": obstacle or problem, "is_ready": not obstacle}
    context["unsure"] = [row.reading.text for row in rows if row.moving]
    in_pile = sorted((row.line.item for row in rows), key=lambda item: (item.entered_at, item.pk))
    typed = {item.pk: count for count, item in enumerate(in_pile, 1)}
    slips = dict(Slip.objects.filter(item__dossier=dossier).values_list("pk", "number"))
    context["sheets"] = sheets = [
        Sheet(typed[row.line.item.pk], slips.get(row.line.item.pk), each.volume.number, row)
        for each, listed in context["volumes"]
        for row in listed
    ]
    context["pile"] = sorted(sheets)
    return render(request, "dossiers/seal.html", context)


@require_POST
def discard(request: Request, number: str) -> HttpResponse:
    dossier = own_dossier(request, number)
    dossiers.discard_dossier(actor=request.user, dossier=dossier)
    messages.success(request, _("Discarded “%(title)s”.") % {"title": dossier.title})
    return redirect("home")


@require_safe
def dossier_history(request: Request, number: str) -> HttpResponse:
    dossier = any_dossier(number)
    page = page_of(request, dossier.events.select_related("actor").order_by("-pk"))
    lines = [(event, history.sentence(event)) for event in page]
    context = {"dossier": dossier, "contents": contents_of(dossier), "page": page, "lines": lines}
    return render(request, "dossiers/history.html", context)
