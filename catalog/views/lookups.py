"""Small answers that appear while someone types."""

import re

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from catalog.models import Record
from catalog.search import similar
from catalog.services.class_suggestions import classifier, suggest_for_record
from catalog.services.class_tables import class_table
from catalog.shelving.classes import is_class_number, tidy_class_number
from dossiers.base.limits import TITLE_LENGTH
from dossiers.chinese.text import clean
from dossiers.views.common import Request

MOST_RANKED = 8
_LAST_NAME = re.compile(r"[^，,、；;)）\[\s]*$")


def _typed(request: Request, name: str) -> str:
    return clean(request.GET.get(name, ""))[:TITLE_LENGTH]


@require_safe
def classes(request: Request) -> HttpResponse:
    """The class finder: by number or by everyday words, or else a level of the table."""
    words, under = _typed(request, "q"), _typed(request, "under")
    table = class_table(request.user.library_id)
    is_number = is_class_number(tidy_class_number(words))
    ranked = []
    if words and not is_number:
        ranked = classifier(request.user.library).suggest(words, limit=MOST_RANKED)
    entries = table.search(words) if words else table.children(under)
    shown = {each.number for each in ranked}
    context = {
        "path": [] if words else table.path(under),
        "ranked": [(each, bool(table.children(each.number))) for each in ranked],
        "entries": [
            (each, table.path(each.parent)[-2:] if words else [], bool(table.children(each.number)))
            for each in entries
            if each.number not in shown
        ],
    }
    return render(request, "guided/_classes.html", context)


@require_safe
def class_suggestions(request: Request, pk: int) -> HttpResponse:
    record = get_object_or_404(Record.objects.select_related("library"), pk=pk)
    context = {"suggestions": suggest_for_record(record)}
    return render(request, "guided/_class_suggestions.html", context)


@require_safe
def names(request: Request) -> HttpResponse:
    """Completes the last name of what has been typed."""
    typed = _typed(request, "q")
    last = _LAST_NAME.findall(typed)[0]
    known = similar.known_names(last, request.user.library_id)
    options = [typed.removesuffix(last) + name for name in known]
    return render(request, "guided/_options.html", {"options": options})


@require_safe
def twins(request: Request) -> HttpResponse:
    return render(
        request, "catalog/_twins.html", {"twins": similar.twins(_typed(request, "title"))}
    )
