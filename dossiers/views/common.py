"""What the views of both apps share."""

import uuid
from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from django_htmx.middleware import HtmxDetails

from dossiers.models import Dossier, Staff
from dossiers.services import access

PAGE_SIZE = 50


class Request(HttpRequest):
    """A request that has passed the middleware: signed in, and known to be htmx's or not."""

    user: Staff
    htmx: HtmxDetails


def posted(request: HttpRequest) -> Any:
    """The data to bind a form to. Unlike `request.POST or None`, an empty POST is still one."""
    return request.POST if request.method == "POST" else None


def any_dossier(number: str) -> Dossier:
    return get_object_or_404(Dossier.objects.select_related("library"), number=number)


def own_dossier(request: Request, number: str) -> Dossier:
    dossier = any_dossier(number)
    access.require_member(request.user, dossier.library_id)
    return dossier


def page_of(request: Request, rows: Any) -> Page:
    return Paginator(rows, PAGE_SIZE).get_page(request.GET.get("page"))


def fresh_token() -> str:
    return uuid.uuid4().hex
