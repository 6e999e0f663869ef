"""One dossier's covers and spine strips."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from dossiers.base.refusals import Refusal
from dossiers.forms.dossiers import SpineForm
from dossiers.jobs import files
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
    return redrawn(request, dossier, printed=file)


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
