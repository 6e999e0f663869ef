"""The sorting table's page, and its place in the staff search."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers
from django.views.decorators.http import require_safe
from django_htmx.http import retarget, trigger_client_event

from catalog.forms.sorting import UNPLACED, FilterForm
from catalog.models.slip_text import SlipText
from catalog.search import sections
from catalog.search.query import Query
from catalog.services.class_suggestions import caption_of
from catalog.services.sorting import table
from catalog.services.sorting.table import Group, Row
from dossiers.models import Item, Staff
from dossiers.views.common import Request

PAGE_ROWS, MOST_FOUND = 400, 10


class Section(NamedTuple):
    """A group, with those of its rows that the filter and the page let through."""

    group: Group
    rows: list[Row]
    caption: str


def _key(group: Group) -> str:
    return str(group.proposal.pk) if group.proposal else UNPLACED


def _filtered(library_id: int, groups: Sequence[Group], asked: dict[str, str]) -> list[Any]:
    words, box = asked.get("q"), asked.get("box")
    found = table.ids_matching(library_id, words) if words else None
    return [
        (group, row)
        for group in groups
        # The unplaced come newest first, so that a row just typed is in sight.
        for row in (group.rows if group.proposal else reversed(group.rows))
        if (found is None or row.pk in found) and (not box or row.box == box)
    ]


@require_safe
def sorting_table(request: Request) -> HttpResponse:
    library_id, form = request.user.library_id, FilterForm(request.GET)
    form.is_valid()
    groups, unplaced = table.read_table(library_id)
    everything = [*groups, unplaced]
    only = [each for each in everything if _key(each) == form.cleaned_data.get("group")]
    lines = _filtered(library_id, only or everything, form.cleaned_data)
    page = Paginator(lines, PAGE_ROWS).get_page(request.GET.get("page"))
    shown = []
    for group, its_lines in groupby(page, key=lambda line: line[0]):
        number = group.proposal and group.proposal.class_number
        caption = caption_of(library_id, number) if number else ""
        shown.append(Section(group, [row for _group, row in its_lines], caption))
    together = table.acceptable_together(groups)
    context = {
        "asked": form.cleaned_data,
        "only": _key(only[0]) if only else "",
        "groups": groups,
        "unplaced": unplaced,
        "sections": shown,
        "page": page,
        "shown_ids": [row.pk for _group, row in page],
        "item_count": sum(len(each.rows) for each in everything),
        "leaves": sum(each.leaves for each in everything),
        "boxes": sorted({row.box for each in everything for row in each.rows} - {""}),
        "together": len(together),
        "seen": table.seen_together(together),
        "accepted": list(table.accepted_proposals(library_id)),
    }
    template = "sorting/_redrawn.html" if request.htmx else "sorting/table.html"
    response = render(request, template, context)
    add_never_cache_headers(response)
    return response


def done(request: Request, message: str, link: Any = None) -> HttpResponse:
    """Says what an act did. The page then fetches the table afresh, under its own filter."""
    response = render(request, "sorting/_done.html", {"message": message, "link": link})
    trigger_client_event(response, "close-dialog")
    return retarget(trigger_client_event(response, "table-changed"), "#table-status")


@sections.section("sorting/_found.html", SlipText)
def unsorted_found(person: Staff, query: Query, typed: str) -> list[Item]:
    found = table.items_matching(person.library_id, query).select_related("slip")
    return list(found.order_by("-pk")[:MOST_FOUND]) if typed.strip() else []
