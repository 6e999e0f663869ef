"""Looking at pictures. As with dossiers, every member of staff may."""

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST, require_safe

from dossiers import jobs
from dossiers.models.picture import Picture
from dossiers.pictures import limits
from dossiers.printing.pictures import bind_dossier
from dossiers.services.pictures import holding, showing
from dossiers.views.common import Request, any_dossier
from dossiers.views.pictures.common import any_item, file_limits, reader_context, viewing

KEPT_BY_BROWSER = "private, max-age=86400"


@require_safe
def image(request: Request, pk: int, size: str) -> HttpResponse:
    if size not in limits.SIDES:
        raise Http404
    picture = get_object_or_404(Picture.objects.shown().without_text(), pk=pk)
    headers = {"Content-Type": "image/jpeg", "Cache-Control": KEPT_BY_BROWSER}
    return HttpResponse(showing.image_of(picture, size), headers=headers)


@require_safe
def item_pictures(request: Request, pk: int) -> HttpResponse:
    item = any_item(pk)
    is_closed = item.dossier and (item.dossier.discarded_at or item.dossier.deaccessioned_at)
    context = {
        "item": item,
        "dossier": item.dossier,
        "withdrawn": item.pictures.exclude(withdrawn_at=None).defer("text", "lines"),
        "can_change": holding.library_of(item) == request.user.library_id and not is_closed,
        **reader_context(),
        **file_limits(),
    }
    pictures = list(showing.pictures_of([item]))
    return render(request, "pictures/item.html", context | viewing(request, pictures))


@require_safe
def dossier_pictures(request: Request, number: str) -> HttpResponse:
    dossier = any_dossier(number)
    context = viewing(request, list(showing.in_cover_order(dossier).without_text()))
    context |= {"dossier": dossier, "items": dossier.items.order_by("volume__number", "number")}
    return render(request, "pictures/dossier.html", context)


@require_POST
def bind(request: Request, number: str) -> HttpResponse:
    title, pk = gettext_lazy("The dossier as one PDF"), any_dossier(number).pk
    return redirect(jobs.start(bind_dossier, owner=request.user, title=title, dossier_id=pk))
