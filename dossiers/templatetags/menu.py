"""The main menu: the day's work in the bar, and the rest under "More"."""

from functools import cache
from typing import Any, NamedTuple

from django import template
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

register = template.Library()


class Entry(NamedTuple):
    """`role` is the property that a person must have. `also` begins further pages of the entry."""

    route: str
    label: object
    role: str = "is_active"
    also: tuple[str, ...] = ()


class Link(NamedTuple):
    url: str
    label: object
    is_current: bool


DAILY = (
    Entry("home", _("My desk")),
    Entry("sorting_table", _("Sorting table")),
    Entry("search", _("Search"), also=("/print/",)),
    Entry("queue", _("Review"), "is_supervisor"),
    Entry("import_sheet", _("Import")),
    Entry("export", _("Export")),
)
MORE = (
    Entry("upload_pictures", _("Pictures"), also=("/pictures/",)),
    Entry("shelf_check", _("Shelf check")),
    Entry("name_list", _("Names"), also=("/corrections/",)),
    Entry("lexicon", _("Lexicon")),
    Entry("reports", _("Reports")),
    Entry("manage", _("Manage"), "is_administrator"),
)


_address = cache(reverse)


def _links(entries: tuple[Entry, ...], request: Any) -> list[Link]:
    links = []
    for entry in entries:
        if getattr(request.user, entry.role):
            url, path = _address(entry.route), request.path
            is_current = path == url if url == "/" else path.startswith((url, *entry.also))
            links.append(Link(url, entry.label, is_current))
    return links


@register.inclusion_tag("_menu.html", takes_context=True)
def main_menu(context: Any) -> dict[str, Any]:
    more = _links(MORE, context["request"])
    daily = _links(DAILY, context["request"])
    return {"daily": daily, "more": more, "is_in_more": any(link.is_current for link in more)}
