"""The readers' catalogue. It needs no sign-in, cookie or script."""

from functools import wraps
from http import HTTPStatus
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe

from catalog.cnmarc.holdings import call_number_in
from catalog.models.publishing import PublicText
from catalog.publishing import addresses, pictures, rule
from catalog.publishing.gate import View, door
from catalog.publishing.listing import headings_in
from catalog.publishing.readers import facets
from catalog.publishing.readers.citation import citation
from catalog.publishing.readers.contents import entries
from catalog.publishing.readers.description import described
from catalog.publishing.readers.forms import MOST_PAGES, PAGE_SIZE, ReaderForm
from catalog.publishing.readers.results import results
from catalog.publishing.records import full_title
from catalog.search import finding
from catalog.search.query import terms_of
from dossiers.base.refusals import Refusal
from dossiers.models import Library
from dossiers.models.prepared import prepared

_open_libraries = prepared(lambda: Library.objects.filter(opening__is_open=True))


def _refuse(request: HttpRequest, status: HTTPStatus) -> HttpResponse:
    return render(request, "publishing/refused.html", {"status": status.value}, status=status)


def for_readers(view: View) -> View:
    """What is hidden is answered exactly as what does not exist."""

    @wraps(view)
    def answering(request: HttpRequest, **arguments: Any) -> HttpResponseBase:
        try:
            response = view(request, **arguments)
        except Http404:
            response = _refuse(request, HTTPStatus.NOT_FOUND)
        response["Cache-Control"] = "no-cache"  # Or a dossier could be seen after it is held back.
        return response

    return require_safe(door(_refuse)(answering))


@for_readers
def search(request: HttpRequest) -> HttpResponse:
    form, libraries = ReaderForm(request.GET), _open_libraries()
    context: dict[str, Any] = {"form": form, "libraries": libraries, "home": reverse("catalogue")}
    if form.is_valid():
        with form.attempt():
            context |= _found(form, libraries)
    status = HTTPStatus.BAD_REQUEST if form.errors else HTTPStatus.OK
    return render(request, "publishing/search.html", context, status=status)


def _found(form: ReaderForm, libraries: list[Library]) -> dict[str, Any]:
    number = form.cleaned_data["page"] or 1
    through = number * PAGE_SIZE
    # More than a page, so that there is something to narrow by.
    found = finding.find(form.narrowed(), form.query, max(through, finding.WINDOW), PublicText)
    total = max(len(found.ids), found.at_least)
    counted = found.ids if found.is_complete else found.ids[: finding.WINDOW]
    sort = form.cleaned_data["sort"] or "date"
    orders = form.fields["sort"].choices  # type: ignore[attr-defined]
    return {
        "results": results(found.ids[through - PAGE_SIZE : through], terms_of(form.words)),
        "total": total,
        "is_complete": found.is_complete,
        "counted": len(counted),
        "facets": facets.facets(form, counted, libraries),
        "chosen": facets.chosen(form, libraries),
        "orders": [(label, form.link(sort=key), key == sort) for key, label in orders],
        "number": number,
        "previous": number > 1 and form.link(page=number - 1),
        "next": total > through and number < MOST_PAGES and form.link(page=number + 1),
    }


def _public_case(number: str) -> rule.Case:
    ids = rule.public().filter(number=number).values_list("pk", flat=True)
    case = next(rule.cases(ids), None)
    if case is None or rule.why_hidden(case):
        raise Http404
    return case


def _about(request: HttpRequest, case: rule.Case) -> dict[str, Any]:
    assert case.version
    marc, dossier = case.version.marc, case.dossier
    return {
        "marc": marc,
        "number": dossier.number,
        "title": full_title(marc),
        "call_number": call_number_in(marc),
        "library": dossier.library.name,
        "room": dossier.library.opening.room,
        "address": addresses.lasting_address(addresses.site(request), dossier.number),
        "entries": list(entries(case.version.contents)),
        "has_volumes": len(case.version.contents) > 1,
    }


@for_readers
def dossier(request: HttpRequest, number: str) -> HttpResponse:
    case = _public_case(number)
    about, pages = _about(request, case), pictures.pages_of(case)
    marc = about["marc"]
    assert case.version
    context = {
        "description": described(marc, case.version.volumes),
        "names": headings_in(marc),
        "classes": marc.values("690", "a"),
        "citation": citation(marc),
        "rows": [(e, [page for page in pages if page.place == e[:2]]) for e in about["entries"]],
    }
    return render(request, "publishing/dossier.html", about | context)


@for_readers
def call_slip(request: HttpRequest, number: str) -> HttpResponse:
    about = _about(request, _public_case(number))
    wanted = [each for each in about["entries"] if each.key in request.GET.getlist("item")]
    return render(request, "publishing/call_slip.html", about | {"wanted": wanted})


def _page_among(pages: list[pictures.Page], pk: int) -> int:
    for at, page in enumerate(pages):
        if page.pk == pk:
            return at
    raise Http404


@for_readers
def page(request: HttpRequest, number: str, pk: int) -> HttpResponse:
    case = _public_case(number)
    about, pages = _about(request, case), pictures.pages_of(case)
    at = _page_among(pages, pk)
    context = {
        "page": pages[at],
        "entry": next(each for each in about["entries"] if each[:2] == pages[at].place),
        "previous": pages[at - 1] if at else None,
        "next": pages[at + 1] if at + 1 < len(pages) else None,
    }
    return render(request, "publishing/page.html", about | context)


@for_readers
def image(request: HttpRequest, number: str, pk: int, size: str) -> HttpResponse:
    _page_among(pictures.pages_of(_public_case(number)), pk)
    if size not in pictures.SIZES:
        raise Http404
    try:
        return HttpResponse(pictures.jpeg_of(pk, size), "image/jpeg")
    except Refusal:  # Its file is lost or damaged, which is for staff to hear of.
        raise Http404 from None
