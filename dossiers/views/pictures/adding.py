"""Bringing pictures in: onto the sorting table, or to the item that the address names."""

from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from dossiers.base.refusals import Refusal
from dossiers.forms.pictures import UploadForm
from dossiers.models import Item
from dossiers.models.picture import Picture
from dossiers.services.pictures import adding, checking, reading
from dossiers.services.pictures.adding import Outcome
from dossiers.storage import originals
from dossiers.views.common import Request, fresh_token, posted
from dossiers.views.pictures.common import file_limits, own_item, reading_context


def upload(request: Request, pk: int | None = None) -> HttpResponse:
    """The page's script sends one file at a time, and is answered with that file's row."""
    item = None if pk is None else own_item(request, pk)
    form, outcomes = UploadForm(posted(request)), []
    files = request.FILES.getlist("files")
    if form.is_valid():
        said = form.cleaned_data
        said["key"] = said["key"] or (fresh_token() if said["together"] else "")
        outcomes = [_take(request, file, item, said) for file in files]
        reading.start_reading(request.user)
    elif form.is_bound:
        problem = " ".join(str(error) for errors in form.errors.values() for error in errors)
        outcomes = [Outcome(file.name or "", problem=problem) for file in files]
    if request.htmx:
        return render(request, "pictures/_outcomes.html", {"outcomes": outcomes})
    camera_at = reverse("item_camera", args=[pk]) if pk else reverse("camera")
    context = {"form": form, "item": item, "outcomes": outcomes, "camera": camera_at}
    context |= {"code": _code_for_phone(request, camera_at)} | file_limits()
    return render(request, "pictures/upload.html", context | _state(request))


def _take(request: Request, file: UploadedFile, item: Item | None, said: dict[str, Any]) -> Outcome:
    name = "/".join(filter(None, (said["folder"], file.name)))
    try:
        kept = [originals.keep(name, file.size or 0, file.chunks())]
        if item:
            return adding.add_pictures(actor=request.user, item=item, files=kept)[0]
        return adding.enter_pictures(
            actor=request.user, files=kept, box=said["box"], request_key=said["key"]
        )[0]
    except Refusal as refusal:
        return Outcome(name, problem=str(refusal))


def _code_for_phone(request: Request, path: str) -> str:
    """A QR code, unless only this computer can reach the server."""
    import segno

    address = (
        settings.PUBLIC_URL + path if settings.PUBLIC_URL else request.build_absolute_uri(path)
    )
    if urlsplit(address).hostname in ("localhost", "127.0.0.1", "::1"):
        return ""
    return segno.make(address, micro=False).svg_data_uri(scale=4, light="white")


def _state(request: Request) -> dict[str, Any]:
    library = request.user.library_id
    return reading_context(request) | {
        "unchecked": checking.unchecked(library).count(),
        "unread": Picture.objects.shown()
        .of_library(library)
        .filter(state__in=Picture.UNREAD)
        .count(),
    }


@require_safe
def camera(request: Request, pk: int | None = None) -> HttpResponse:
    item = None if pk is None else own_item(request, pk)
    context = {"item": item, "form": UploadForm()} | file_limits()
    return render(request, "pictures/camera.html", context)


@require_safe
def reading_state(request: Request) -> HttpResponse:
    return render(request, "pictures/_state.html", _state(request))


@require_POST
def read_again(request: Request) -> HttpResponse:
    reading.start_reading(request.user, again=True)
    return redirect("upload_pictures")
