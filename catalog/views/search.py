"""One box that finds dossiers, the items in them, and imported records."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from html import escape
from typing import Any, NamedTuple

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.safestring import SafeString, mark_safe
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers
from django_htmx.http import HttpResponseClientRedirect

from catalog.forms.search import ANY, CHOICES, SearchForm
from catalog.models import Record
from catalog.search import finding, results
from catalog.search.query import as_query
from catalog.search.sections import sections_for
from dossiers.chinese.text import half_width
from dossiers.models import Dossier, Library, Staff
from dossiers.models.prepared import prepared
from dossiers.views.common import Request

PAGE_SIZE = 25
MOST_ITEMS_SHOWN = 4

_SCANNED = re.compile(r"JZ[0-9]{6,10}$")  # It may follow words that were still in the box.

_libraries = prepared(lambda: Library.objects.values_list("pk", "name"))
_people = prepared(
    lambda: Staff.objects.values_list("pk", "name", "username").order_by("library_id", "username")
)


class Page(NamedTuple):
    """Counting stops early in a large catalogue, so `total` may be only a lower bound."""

    records: list[Record]
    number: int
    total: int
    is_complete: bool

    @property
    def has_next(self) -> bool:
        return self.total > self.number * PAGE_SIZE


def _found_page(form: SearchForm, find: Callable[[int], finding.Found]) -> tuple[Page, list[int]]:
    number = (form.cleaned_data.get("page") or 1) if form.is_valid() else 1
    found = find(number * PAGE_SIZE)
    page = Page([], number, max(len(found.ids), found.at_least), found.is_complete)
    return page, found.ids[(number - 1) * PAGE_SIZE : number * PAGE_SIZE]


def paged(form: SearchForm, find: Callable[[int], finding.Found], *related: str) -> Page:
    page, ids = _found_page(form, find)
    records = Record.objects.select_related("library", "dossier", *related).in_bulk(ids)
    return page._replace(records=[records[pk] for pk in ids if pk in records])


def _options(form: SearchForm, box: str, choices: Iterable[tuple[object, object]]) -> SafeString:
    """Django's own widget renders two templates for each option."""
    chosen = form.data.get(box, "")
    options = (
        f'<option value="{key}"{" selected" * (str(key) == chosen)}>{escape(str(name))}</option>'
        for key, name in choices
    )
    return mark_safe("".join(options))


@require_safe
@vary_on_headers("HX-Request")
def search(request: Request) -> HttpResponse:
    scanned = _SCANNED.search(half_width(request.GET.get("q", "")).strip().upper())
    if scanned and (dossier := Dossier.objects.filter(number=scanned[0]).first()):
        url = dossier.get_absolute_url()
        return HttpResponseClientRedirect(url) if request.htmx else redirect(url)
    form = SearchForm(request.GET)
    terms = form.terms
    page, ids = _found_page(form, lambda needed: finding.find(form.filtered(), terms, needed))
    libraries = dict(_libraries())
    staff = {pk: name or username for pk, name, username in _people()}
    found = results.rows(ids, libraries, staff)
    hits = results.hits(terms, [row.dossier for row in found if row.dossier])
    rows = []
    for row in found:
        items = hits.get(row.dossier or 0, [])
        rows.append((row, items[:MOST_ITEMS_SHOWN], max(0, len(items) - MOST_ITEMS_SHOWN)))
    asked = {name: value for name, value in request.GET.items() if value}
    context: dict[str, Any] = {
        "form": form,
        "page": page,
        "rows": rows,
        "asked": [pair for pair in asked.items() if pair[0] not in ("page", "ids")],
    }
    # The other filters are about records, so nothing else can pass them.
    if terms and page.number == 1 and asked.keys() <= {"q", "sort", "page"}:
        context["sections"] = sections_for(request.user, as_query(terms), form.cleaned_data["q"])
    if request.htmx:
        return render(request, "search/_results.html", context)
    choices = {**CHOICES, "library": [ANY, *libraries.items()], "cataloguer": [ANY, *staff.items()]}
    context["options"] = {name: _options(form, name, each) for name, each in choices.items()}
    context["typed"] = defaultdict(str, asked)
    return render(request, "search/search.html", context)
