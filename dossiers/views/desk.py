"""The dossier page, and the parts of it that are redrawn as the list changes."""

from collections import Counter
from collections.abc import Collection
from itertools import islice
from typing import Any, NamedTuple

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers
from django.views.decorators.http import require_safe

from dossiers.base.limits import VOLUME_CAPACITY
from dossiers.chinese.doubts import open_doubts
from dossiers.chinese.readings import Reading
from dossiers.chinese.text import fold
from dossiers.forms.dossiers import SpineForm
from dossiers.models import Dossier, Item
from dossiers.printing.pdf import unprintable
from dossiers.services.contents import Line, VolumeContents, contents_of
from dossiers.views.common import Request, any_dossier


class Row(NamedTuple):
    """`moving` holds the doubtful positions where another reading would move the item."""

    line: Line
    reading: Reading
    moving: Collection[int]

    @property
    def is_in_doubt(self) -> bool:
        return bool(self.reading.doubts or self.reading.unknown)


def _rows(dossier: Dossier, contents: list[VolumeContents]) -> list[list[Row]]:
    if dossier.is_sealed:
        return [[Row(line, line.item.reading, ()) for line in each.lines] for each in contents]
    library = dossier.library
    lines = [line for each in contents for line in each.lines]
    readings = [line.item.reading_with_doubts(library) for line in lines]
    doubts = open_doubts(readings, library.filing_rule)
    rows = (
        Row(line, reading, {doubt.position for doubt in found if doubt.moves})
        for line, reading, found in zip(lines, readings, doubts, strict=True)
    )
    return [list(islice(rows, len(each.lines))) for each in contents]


def _repeated(items: list[Item]) -> set[int]:
    """Items that the list cannot tell from another."""
    names = {item.pk: (fold(item.title), fold(item.responsibility), item.date) for item in items}
    counts = Counter(names.values())
    return {pk for pk, name in names.items() if counts[name] > 1}


def desk_context(request: Request, dossier: Dossier) -> dict[str, Any]:
    contents = contents_of(dossier)
    items = [line.item for each in contents for line in each.lines]
    printed = dossier.title + "".join(item.title + item.responsibility for item in items)
    return {
        "dossier": dossier,
        "dossier_url": dossier.get_absolute_url(),
        "contents": contents,
        "volumes": list(zip(contents, _rows(dossier, contents), strict=True)),
        "item_count": len(items),
        # All that the heading and the side panel show of an unsealed dossier's list.
        "shape": f"{len(contents)} {bool(items)}",
        "repeated": () if dossier.is_sealed else _repeated(items),
        "spine_form": SpineForm,
        "capacity": VOLUME_CAPACITY,
        "unprintable": unprintable(printed),
        "can_change": request.user.library_id == dossier.library_id
        and not (dossier.discarded_at or dossier.deaccessioned_at),
    }


def redrawn(request: Request, dossier: Dossier, template: str = "", **more: Any) -> HttpResponse:
    """`template` fills the request's target; the list and the side panel follow out of band."""
    return drawn(request, any_dossier(dossier.number), template, **more)


def drawn(request: Request, dossier: Dossier, template: str = "", **more: Any) -> HttpResponse:
    """As `redrawn`, for a dossier that is known to be up to date."""
    context = desk_context(request, dossier) | more | {"answer": template}
    return render(request, "dossiers/_redrawn.html", context)


@require_safe
def dossier_page(request: Request, number: str) -> HttpResponse:
    dossier = any_dossier(number)
    if request.htmx:
        response = drawn(request, dossier)
    else:
        response = render(request, "dossiers/dossier.html", desk_context(request, dossier))
    add_never_cache_headers(response)  # Going back must not show an old list.
    return response
