"""Pictures on other pages. A whole list's thumbnails take one query."""

from collections.abc import Iterable
from typing import NamedTuple

from django import template
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext as _

from dossiers.models import Dossier, Item
from dossiers.models.picture import Picture
from dossiers.models.prepared import prepared
from dossiers.services.pictures import showing

register = template.Library()


class Thumbnail(NamedTuple):
    picture: int
    version: str
    pictures: int


_COLUMNS = ("item", "pk", "original", "turn")
_in_dossier = prepared(
    lambda pk: Picture.objects.shown().filter(item__dossier=pk).values_list(*_COLUMNS)
)


@register.simple_tag
def thumbnails_of(items: Dossier | Iterable[Item | int]) -> dict[int, Thumbnail]:
    """By item, for `thumbnail`."""
    if isinstance(items, Dossier):
        rows = _in_dossier(items.pk)
    else:
        keys = [each.pk if isinstance(each, Item) else each for each in items]
        rows = list(showing.pictures_of(keys).values_list(*_COLUMNS))
    found: dict[int, Thumbnail] = {}
    for item, pk, sha256, turn in rows:
        first = found.get(item) or Thumbnail(pk, f"{sha256[:8]}-{turn}", 0)
        found[item] = first._replace(pictures=first.pictures + 1)
    return found


@register.simple_tag
def thumbnail(thumbnails: dict[int, Thumbnail], item: Item | int) -> str:
    """Nothing for an item with no pictures."""
    pk = item.pk if isinstance(item, Item) else item
    if not (found := thumbnails.get(pk)):
        return ""
    return format_html(
        '<a class="thumbnail" href="{}"><img src="{}?v={}" alt="{}" loading="lazy">{}</a>',
        reverse("item_pictures", args=[pk]),
        reverse("picture", args=[found.picture, "thumb"]),
        found.version,
        _("Pictures: %(count)s") % {"count": found.pictures},
        format_html("<b>{}</b>", found.pictures) if found.pictures > 1 else "",
    )


@register.filter
def address(picture: Picture, size: str) -> str:
    return f"{reverse('picture', args=[picture.pk, size])}?v={picture.version}"


@register.simple_tag
def pictures_of(thing: Dossier | Item | None) -> list[Picture]:
    if not thing:
        return []
    own = (
        showing.in_cover_order(thing)
        if isinstance(thing, Dossier)
        else showing.pictures_of([thing])
    )
    return list(own.without_text())


@register.simple_tag
def picture_count(thumbnails: dict[int, Thumbnail]) -> int:
    return sum(each.pictures for each in thumbnails.values())
