"""Which pictures of a dossier outsiders may see."""

from typing import NamedTuple

from catalog.publishing.rule import Case, Place, why_hidden
from dossiers.models.picture import Picture
from dossiers.services.pictures import showing

SIZES = ("thumb", "view")  # The full size stays with the library.


class Page(NamedTuple):
    """`number` counts the pages of its item."""

    pk: int
    place: Place
    number: int
    text: str
    width: int
    height: int


def pages_of(case: Case) -> list[Page]:
    """In cover order. An addition's pictures wait, as it does, for the record's next approval."""
    if why_hidden(case) or not case.visibility.shows_pictures:
        return []
    places = {item.pk: place for place, item in case.items.items()}
    shown = showing.pictures_of(list(places))
    pages: list[Page] = []
    for item, pk, text, width, height in shown.values_list("item", "pk", "text", "width", "height"):
        number = pages[-1].number + 1 if pages and pages[-1].place == places[item] else 1
        pages.append(Page(pk, places[item], number, text, width, height))
    return sorted(pages, key=lambda page: (page.place, page.number))


def jpeg_of(pk: int, size: str) -> bytes:
    return showing.image_of(Picture.objects.without_text().get(pk=pk), size)
