"""The supervisor's list of records that would now be written otherwise."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from catalog.forms.search import SearchForm
from catalog.models import Record
from catalog.services import corrections, rebuilding
from dossiers import jobs
from dossiers.base.phrases import Phrase
from dossiers.services import access
from dossiers.views.common import Request

PAGE_SIZE = 25


def _own_library(request: Request) -> int:
    access.require_supervisor(request.user, request.user.library_id)
    return request.user.library_id


def _ticked(request: Request) -> list[int]:
    form = SearchForm(request.POST)
    return form.cleaned_data["ids"][:PAGE_SIZE] if form.is_valid() else []


@require_safe
def correction_list(request: Request) -> HttpResponse:
    library_id = _own_library(request)
    ids = corrections.listed(library_id).values_list("pk", flat=True)
    page = Paginator(ids, PAGE_SIZE).get_page(request.GET.get("page"))
    context = {
        "page": page,
        "rows": corrections.corrections_of(Record.objects.filter(pk__in=list(page)), library_id),
        "is_looking": "outdated" in rebuilding.unfinished(),
    }
    return render(request, "upkeep/corrections.html", context)


@require_POST
def submit(request: Request) -> HttpResponse:
    _own_library(request)
    ids = None if "all" in request.POST else _ticked(request)
    if ids == []:
        messages.error(request, _("Tick some records first."))
        return redirect("corrections")
    title = Phrase("Submit corrected records")
    return redirect(
        jobs.start(corrections.correct_together, owner=request.user, title=title, ids=ids)
    )


@require_POST
def leave(request: Request) -> HttpResponse:
    ids = _ticked(request)
    corrections.leave_alone(actor=request.user, ids=ids)
    if ids:
        messages.success(request, _("Records left as they are: %(count)s") % {"count": len(ids)})
    else:
        messages.error(request, _("Tick some records first."))
    return redirect("corrections")


@require_POST
def look_again(request: Request) -> HttpResponse:
    _own_library(request)
    title = Phrase("Look for records to correct")
    return redirect(jobs.start(corrections.look_again, owner=request.user, title=title))
