"""Marking an item missing, deaccessioning a dossier, and reversing either."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from catalog.forms.after_sealing import DeaccessionForm, ReinstateForm
from dossiers.services import access, loss
from dossiers.views.common import Request, own_dossier, posted


@require_POST
def mark_missing(request: Request, number: str, pk: int) -> HttpResponse:
    dossier = own_dossier(request, number)
    item = get_object_or_404(dossier.items, pk=pk)
    missing, remark = "found" not in request.POST, request.POST.get("remark", "")
    loss.mark_missing(actor=request.user, item=item, missing=missing, remark=remark)
    if missing:
        message = _("“%(title)s” is marked as missing. It keeps its place, and the record says so.")
    else:
        message = _("“%(title)s” is no longer marked as missing.")
    messages.success(request, message % {"title": item.title})
    return redirect(dossier)


def deaccession(request: Request, number: str) -> HttpResponse:
    dossier = own_dossier(request, number)
    access.require_supervisor(request.user, dossier.library_id)
    if not dossier.is_sealed or dossier.deaccessioned_at:
        return redirect(dossier)
    form = DeaccessionForm(posted(request))
    if form.is_valid():
        with form.attempt():
            loss.deaccession(actor=request.user, dossier=dossier, **form.cleaned_data)
            messages.success(request, _("Deaccessioned “%(title)s”.") % {"title": dossier.title})
            return redirect(dossier)
    return render(request, "after_sealing/deaccession.html", {"dossier": dossier, "form": form})


def reinstate(request: Request, number: str) -> HttpResponse:
    dossier = own_dossier(request, number)
    access.require_supervisor(request.user, dossier.library_id)
    last = loss.last_deaccession(dossier)
    if not (dossier.deaccessioned_at and last):
        return redirect(dossier)
    copies = list(last.copies.select_related("dossier"))
    lying = sum(copy.dossier is None for copy in copies)
    form = ReinstateForm(posted(request))
    if not lying:
        del form.fields["keep_copies"]
    if form.is_valid():
        with form.attempt():
            loss.reinstate(actor=request.user, dossier=dossier, **form.cleaned_data)
            message = _("“%(title)s” is back in the collection.")
            messages.success(request, message % {"title": dossier.title})
            return redirect(dossier)
    filed = [copy for copy in copies if copy.dossier and not copy.dossier.discarded_at]
    context = {"dossier": dossier, "form": form, "lying": lying, "filed": filed}
    return render(request, "after_sealing/reinstate.html", context)
