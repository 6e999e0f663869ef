"""One dossier's covers and spine strips."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.clickjacking import xframe_options_sameorigin
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import trigger_client_event

from dossiers.base.refusals import NotAllowed, Refusal
from dossiers.forms.dossiers import SpineForm
from dossiers.jobs import files
from dossiers.models import StoredFile
from dossiers.printing.covers import covers_pdf
from dossiers.printing.spines import USUAL_MM, spines_pdf
from dossiers.services import covers
from dossiers.views.common import Request, any_dossier, own_dossier
from dossiers.views.desk import redrawn


@require_safe
def preview_cover(request: Request, number: str, volume: int | None = None) -> HttpResponse:
    dossier = any_dossier(number)
    return files.download(f"{dossier.number}.pdf", covers_pdf([dossier], volume), inline=True)


@require_POST
def print_cover(request: Request, number: str, volume: int | None = None) -> HttpResponse:
    dossier = own_dossier(request, number)
    name = f"{dossier.number}{f'-{volume}' if volume else ''}-卷内目录.pdf"
    file = files.store(owner=request.user, name=name, content=[covers_pdf([dossier], volume)])
    covers.mark_printed(actor=request.user, dossier=dossier, volume_number=volume)
    return opening_to_print(redrawn(request, dossier, printed=file), file)


def opening_to_print(response: HttpResponse, file: StoredFile) -> HttpResponse:
    return trigger_client_event(
        response, "print-file", {"url": reverse("to_print", args=[file.pk])}
    )


@require_safe
@xframe_options_sameorigin
def to_print(request: Request, pk: int) -> HttpResponse:
    file = get_object_or_404(StoredFile, pk=pk, name__endswith=".pdf")
    if file.owner_id != request.user.pk:
        raise NotAllowed(_("This was made for someone else."))
    return files.download(file.name, file.read(), inline=True)


@require_POST
def handwritten(request: Request, number: str, volume: int, through: int) -> HttpResponse:
    dossier = own_dossier(request, number)
    written_on = get_object_or_404(dossier.volumes, number=volume)
    covers.mark_handwritten(actor=request.user, volume=written_on, through=through)
    return redrawn(request, dossier)


@require_safe
def spine(request: Request, number: str) -> HttpResponse:
    form = SpineForm(request.GET or {"width": USUAL_MM})
    if not form.is_valid():
        raise Refusal(f"{_('Strip width (mm)')}: {form.errors['width'][0]}")
    content = spines_pdf([any_dossier(number)], form.cleaned_data["width"])
    return files.download(f"{number}-卷脊条.pdf", content, inline=True)
