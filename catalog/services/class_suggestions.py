"""Class numbers to suggest, and what a number means, by a library's own table and records."""

from collections.abc import Iterable
from functools import cache

from catalog.cnmarc.gazetteer import divisions
from catalog.models import Profile, Record
from catalog.services.class_neighbours import habits, neighbour_finder
from catalog.services.class_tables import class_table
from catalog.shelving import class_ranking, class_regions
from catalog.shelving.class_ranking import Classifier, Suggestion
from catalog.shelving.class_regions import Part
from catalog.shelving.class_words import lexicon
from dossiers.models import Item, Library
from dossiers.sorting.places import Gazetteer, Place


@cache
def gazetteer() -> Gazetteer:
    return Gazetteer(divisions())


def home_of(library: Library) -> Place | None:
    """The place in the library's name, or else the region in its settings."""
    region = gazetteer().coded(Profile.of(library).region)
    return gazetteer().first_in(library.name, region) or region


def classifier(library: Library, own_record: int | None = None) -> Classifier:
    others = neighbour_finder(own_record)
    return Classifier(class_table(library.pk), gazetteer(), home_of(library), others, cache(habits))


def item_lines(items: Iterable[tuple[str, str]]) -> list[str]:
    """Each item is its title and its statement of responsibility."""
    return [f"{title} {statement}" for title, statement in items]


def suggest_for_record(record: Record) -> list[Suggestion]:
    items = Item.objects.filter(dossier__record=record).order_by("pk")
    lines = item_lines(items.values_list("title", "responsibility"))
    return classifier(record.library, record.pk).suggest(record.title, lines)


def parts_of(library_id: int, number: str) -> list[Part]:
    return class_regions.parts_of(number, class_table(library_id), lexicon().takes_region)


def caption_of(library_id: int, number: str) -> str:
    return class_ranking.caption(parts_of(library_id, number))
