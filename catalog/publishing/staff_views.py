"""The administrator's and the supervisor's switches."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from catalog.models.publishing import Opening
from catalog.publishing import addresses, decisions
from dossiers.forms.base import DeskForm
from dossiers.models import Library
from dossiers.services import access
from dossiers.views.common import Request, any_dossier, posted


class OpeningForm(DeskForm, forms.ModelForm):
    class Meta:
        model = Opening
        fields = ["is_open", "room", "contact", "qr_on_cover", "site"]

    def clean(self) -> dict[str, Any]:
        asked = self.cleaned_data
        if asked.get("qr_on_cover") and asked.get("site") == "":
            self.add_error("site", _("A QR code needs the address at which readers reach us."))
        return asked


def opening(request: Request, pk: int) -> HttpResponse:
    access.require_administrator(request.user)
    library = get_object_or_404(Library, pk=pk)
    stored = Opening.objects.filter(library=library).first() or Opening(library=library)
    if not stored.site and not addresses.is_local(request):
        stored.site = addresses.site(request)
    form = OpeningForm(posted(request), instance=stored)
    if form.is_valid():
        if job := decisions.save_opening(actor=request.user, opening=form.instance):
            return redirect("job", job.pk)
        messages.success(request, _("Saved %(name)s.") % {"name": library})
        return redirect("manage")
    return render(request, "publishing/opening.html", {"form": form, "library": library})


@require_POST
def visibility(request: Request, number: str) -> HttpResponse:
    actor, dossier = request.user, any_dossier(number)
    access.require_supervisor(actor, dossier.library_id)
    match act := request.POST.get("act"):
        case "hold_back":
            decisions.hold_back(actor=actor, dossier=dossier)
        case "let_out" | "clear":
            decisions.let_out(actor=actor, dossier=dossier, despite_note=act == "clear")
        case "show_pictures" | "hide_pictures":
            decisions.show_pictures(actor=actor, dossier=dossier, shown=act == "show_pictures")
    return redirect(dossier)
