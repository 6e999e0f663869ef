"""Pages whose machine-read text has the words that were searched for."""

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from catalog.models.page_text import PageText
from catalog.search import sections
from catalog.search.query import EVERYTHING, Query, words
from catalog.services import page_search
from dossiers.chinese.text import clean
from dossiers.models import Staff
from dossiers.views.common import Request, page_of

UNDER_RECORDS = 8


@sections.section("pictures/_found.html", PageText)
def first_pages(person: Staff, query: Query, typed: str) -> dict[str, object]:
    if query == EVERYTHING or not (found := list(page_search.matching(query)[: UNDER_RECORDS + 1])):
        return {}
    hits = [page_search.hit(picture, typed) for picture in found[:UNDER_RECORDS]]
    return {"hits": hits, "typed": typed, "has_more": len(found) > UNDER_RECORDS}


@require_safe
def all_pages(request: Request) -> HttpResponse:
    typed = clean(request.GET.get("q", ""))
    query = words(typed)
    page = page_of(request, [] if query == EVERYTHING else page_search.matching(query))
    found = {"hits": [page_search.hit(picture, typed) for picture in page], "typed": typed}
    return render(request, "pictures/search.html", {"found": found, "page": page})
