"""One box that finds dossiers, the items in them, and imported records."""

import re
from collections.abc import Callable
from typing import NamedTuple

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers
from django_htmx.http import HttpResponseClientRedirect

from catalog.forms.search import SearchForm
from catalog.models import Record
from catalog.search import finding
from catalog.search.query import as_query
from catalog.search.sections import sections_for
from dossiers.chinese.text import half_width
from dossiers.models import Dossier
from dossiers.services.contents import contents_by_dossier
from dossiers.views.common import Request

PAGE_SIZE = 25
MOST_ITEMS_SHOWN = 4

_SCANNED = re.compile(r"JZ[0-9]{6,10}$")  # It may follow words that were still in the box.


class Page(NamedTuple):
    """Counting stops early in a large catalogue, so `total` may be only a lower bound."""

    records: list[Record]
    number: int
    total: int
    is_complete: bool

    @property
    def has_next(self) -> bool:
        return self.total > self.number * PAGE_SIZE


def paged(form: SearchForm, find: Callable[[int], finding.Found], *related: str) -> Page:
    number = (form.cleaned_data.get("page") or 1) if form.is_valid() else 1
    found = find(number * PAGE_SIZE)
    ids = found.ids[(number - 1) * PAGE_SIZE : number * PAGE_SIZE]
    records = Record.objects.select_related("library", "dossier", *related).in_bulk(ids)
    total = max(len(found.ids), found.at_least)
    return Page([records[pk] for pk in ids if pk in records], number, total, found.is_complete)


@require_safe
@vary_on_headers("HX-Request")
def search(request: Request) -> HttpResponse:
    scanned = _SCANNED.search(half_width(request.GET.get("q", "")).strip().upper())
    if scanned and (dossier := Dossier.objects.filter(number=scanned[0]).first()):
        url = dossier.get_absolute_url()
        return HttpResponseClientRedirect(url) if request.htmx else redirect(url)
    form = SearchForm(request.GET)
    terms = form.terms
    page = paged(form, lambda needed: finding.find(form.filtered(), terms, needed), "cataloguer")
    dossier_ids = [record.dossier_id for record in page.records if record.dossier_id]
    contents = contents_by_dossier(dossier_ids, unread=("choices", "entered_at")) if terms else {}
    rows = []
    for record in page.records:
        items = finding.matching_items(terms, contents.get(record.dossier_id or 0, []))
        rows.append((record, items[:MOST_ITEMS_SHOWN], max(0, len(items) - MOST_ITEMS_SHOWN)))
    template = "search/_results.html" if request.htmx else "search/search.html"
    asked = [
        (name, value)
        for name, value in request.GET.items()
        if value and name not in ("page", "ids")
    ]
    context = {"form": form, "page": page, "rows": rows, "asked": asked}
    if terms and page.number == 1:
        context["sections"] = sections_for(request.user, as_query(terms), form.cleaned_data["q"])
    return render(request, template, context)
