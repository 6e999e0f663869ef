"""Answering a page's outbox, which sends each typed row until it hears yes or no."""

from collections.abc import Callable
from functools import wraps
from http import HTTPStatus
from typing import Any

from django.forms import BaseForm
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST
from django_htmx.http import trigger_client_event

from dossiers.views.common import Request

View = Callable[..., HttpResponse]


def takes_rows(view: View) -> View:
    """A row waits for its typist, if someone else has signed in on that browser since."""

    @require_POST
    @wraps(view)
    def for_the_typist(request: Request, **arguments: Any) -> HttpResponse:
        if request.POST.get("typist") not in (None, str(request.user.pk)):
            return HttpResponse(status=HTTPStatus.UNAUTHORIZED)
        return view(request, **arguments)

    return for_the_typist


def row_saved(response: HttpResponse) -> HttpResponse:
    return trigger_client_event(response, "row-saved")


def row_refused(request: Request, form: BaseForm, **question: Any) -> HttpResponse:
    """`answers` names the fields that the row comes back with, if the typist says yes."""
    return render(request, "dossiers/_entry_refusal.html", {"form": form, **question})
