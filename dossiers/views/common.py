"""What the views of both apps share."""

import uuid
from typing import Any, TypeVar

from django.core.paginator import Page, Paginator
from django.http import Http404, HttpRequest
from django_htmx.middleware import HtmxDetails

from dossiers.models import Dossier, Staff
from dossiers.models.prepared import prepared
from dossiers.services import access

PAGE_SIZE = 50

Row = TypeVar("Row")

_numbered = prepared(lambda number: Dossier.objects.select_related("library").filter(number=number))


class Request(HttpRequest):
    """A request that has passed the middleware: signed in, and known to be htmx's or not."""

    user: Staff
    htmx: HtmxDetails


def posted(request: HttpRequest) -> Any:
    """The data to bind a form to. Unlike `request.POST or None`, an empty POST is still one."""
    return request.POST if request.method == "POST" else None


def first_or_404(rows: list[Row]) -> Row:
    if not rows:
        raise Http404
    return rows[0]


def any_dossier(number: str) -> Dossier:
    return first_or_404(_numbered(number))


def own_dossier(request: Request, number: str) -> Dossier:
    dossier = any_dossier(number)
    access.require_member(request.user, dossier.library_id)
    return dossier


def page_of(request: Request, rows: Any) -> Page:
    return Paginator(rows, PAGE_SIZE).get_page(request.GET.get("page"))


def fresh_token() -> str:
    return uuid.uuid4().hex
