"""Further results under the staff search's records, each from another part of the program."""

from collections.abc import Callable
from typing import Any, NamedTuple

from catalog.search.query import Query
from dossiers.models import Staff

# Given who asks, the query and the words as typed, it returns its template's `found`, if anything.
Finder = Callable[[Staff, Query, str], Any]

_FINDERS: dict[str, Finder] = {}


class Section(NamedTuple):
    template: str
    found: Any


def section(template: str) -> Callable[[Finder], Finder]:
    """Decorates a finder, in a module that the URLs import."""

    def register(finder: Finder) -> Finder:
        _FINDERS[template] = finder
        return finder

    return register


def sections_for(person: Staff, query: Query, typed: str) -> list[Section]:
    found = (Section(template, find(person, query, typed)) for template, find in _FINDERS.items())
    return [each for each in found if each.found]
