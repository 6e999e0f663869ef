"""Pointing out, while a title is typed, that the library has it already."""

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from catalog.services import same_items as lookup
from dossiers.base.limits import TITLE_LENGTH
from dossiers.chinese.text import clean
from dossiers.views.common import Request

MOST_SHOWN = 3


@require_safe
def same_items(request: Request) -> HttpResponse:
    title, number = (
        clean(request.GET.get(name, ""))[:TITLE_LENGTH] for name in ("title", "dossier")
    )
    items = lookup.same_items(title, request.user.library_id, number, MOST_SHOWN + 1)
    context = {"items": items[:MOST_SHOWN], "has_more": len(items) > MOST_SHOWN, "here": number}
    return render(request, "dossiers/_same_items.html", context)
