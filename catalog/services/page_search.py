"""Finding pictures by the text that was read from them."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from catalog.models.page_text import PageText
from catalog.search import finding
from catalog.search.columns import columns
from catalog.search.query import Query
from dossiers.chinese.text import fold
from dossiers.models import Item
from dossiers.models.picture import Picture, PictureQuerySet

AROUND = 24


class Hit(NamedTuple):
    picture: Picture
    before: str
    found: str
    after: str


def index_pages(ids: Iterable[int]) -> None:
    """A page is one text, because its lines break in the middle of words."""
    pages = Picture.objects.shown().filter(pk__in=ids).exclude(text="")
    texts = {pk: columns(notes=[text]) for pk, text in pages.values_list("pk", "text")}
    PageText.objects.filter(pk__in=ids).exclude(pk__in=texts).delete()
    PageText.store(texts)


def follow_pictures(*, item: Item, **signal: Any) -> None:
    index_pages(list(item.pictures.values_list("pk", flat=True)))


def matching(query: Query) -> PictureQuerySet:
    pictures = Picture.objects.shown().filter(item__dossier__discarded_at=None).defer("lines")
    newest = pictures.select_related("item__dossier", "item__slip").order_by("-item_id", "position")
    return finding.matching(newest, query, PageText)  # type: ignore[return-value]


def hit(picture: Picture, typed: str) -> Hit:
    """The first of the typed words that the page has, in its surroundings."""
    text = picture.text.replace("\n", " ")
    places = [at for at, character in enumerate(text) for _part in fold(character)]
    folded = fold(text)
    for word in filter(None, map(fold, typed.split())):
        if (at := folded.find(word)) >= 0:
            start, end = places[at], places[at + len(word) - 1] + 1
            before, after = text[max(0, start - AROUND) : start], text[end : end + AROUND]
            return Hit(picture, before, text[start:end], after)
    return Hit(picture, "", "", text[: 2 * AROUND])
