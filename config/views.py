"""Responses that belong to the server rather than to either app."""

import sys
from http import HTTPStatus

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views import defaults
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import ensure_csrf_cookie

from dossiers.base import faults
from dossiers.base.phrases import Phrase
from dossiers.models import Library


@login_not_required
@never_cache
def health(request: HttpRequest) -> HttpResponse:
    if faults.is_full(settings.DATA_FOLDER):
        return JsonResponse({"status": "disk full"}, status=HTTPStatus.SERVICE_UNAVAILABLE)
    try:
        Library.objects.exists()
    except DatabaseError:
        return JsonResponse({"status": "no database"}, status=HTTPStatus.SERVICE_UNAVAILABLE)
    return JsonResponse({"status": "ok"})


@never_cache
@ensure_csrf_cookie
def still_signed_in(request: HttpRequest) -> HttpResponse:
    """Asked before a form leaves the page, so that an expired sign-in costs no typing."""
    return HttpResponse(status=HTTPStatus.NO_CONTENT)


def refused(request: HttpRequest, message: object, status: int) -> HttpResponse:
    if request.headers.get("HX-Request"):
        return HttpResponse(str(message), "text/plain; charset=utf-8", status)
    return render(request, "refused.html", {"message": message}, status=status)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    message = _("Your sign-in has changed. Sign in again in another window, then try once more.")
    return refused(request, message, HTTPStatus.FORBIDDEN)


def not_saved(request: HttpRequest, fault: Phrase) -> HttpResponse:
    """Drawn without the database, which is what has failed."""
    is_full = fault is faults.DISK_FULL
    status = HTTPStatus.INSUFFICIENT_STORAGE if is_full else HTTPStatus.SERVICE_UNAVAILABLE
    if request.headers.get("HX-Request"):
        return refused(request, fault, status)
    return HttpResponse(render_to_string("fault.html", {"message": fault}), status=status)


def server_error(request: HttpRequest) -> HttpResponse:
    fault = faults.name_of(sys.exception(), settings.DATA_FOLDER)
    return not_saved(request, fault) if fault else defaults.server_error(request)
