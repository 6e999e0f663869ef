"""Small answers that appear while someone types."""

import re

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from catalog.search import similar
from catalog.services.class_tables import class_table
from dossiers.base.limits import TITLE_LENGTH
from dossiers.chinese.text import clean
from dossiers.views.common import Request

_LAST_NAME = re.compile(r"[^，,、；;)）\[\s]*$")


def _typed(request: Request, name: str) -> str:
    return clean(request.GET.get(name, ""))[:TITLE_LENGTH]


@require_safe
def classes(request: Request) -> HttpResponse:
    table, words, under = (
        class_table(request.user.library_id),
        _typed(request, "q"),
        _typed(request, "under"),
    )
    entries = table.search(words) if words else table.children(under)
    parents = {entry: table.path(entry.parent)[-2:] for entry in entries} if words else {}
    context = {
        "path": [] if words else table.path(under),
        "is_search": bool(words),
        "entries": [(e, parents.get(e), bool(table.children(e.number))) for e in entries],
    }
    return render(request, "guided/_classes.html", context)


@require_safe
def names(request: Request) -> HttpResponse:
    """Completes the last name of what has been typed."""
    typed = _typed(request, "q")
    last = _LAST_NAME.findall(typed)[0]
    options = [typed.removesuffix(last) + name for name in similar.known_names(last)]
    return render(request, "guided/_options.html", {"options": options})


@require_safe
def twins(request: Request) -> HttpResponse:
    return render(
        request, "catalog/_twins.html", {"twins": similar.twins(_typed(request, "title"))}
    )
