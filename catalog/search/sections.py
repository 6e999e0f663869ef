"""Further results under the staff search's records, each from another part of the program."""

from collections.abc import Callable
from typing import Any, NamedTuple

from catalog.models.lookup import SearchColumns
from catalog.search import index
from catalog.search.query import Query
from dossiers.models import Staff

# Given who asks, the query and the words as typed, it returns its template's `found`, if anything.
Finder = Callable[[Staff, Query, str], Any]

_FINDERS: dict[str, tuple[Finder, type[SearchColumns] | None]] = {}


class Section(NamedTuple):
    template: str
    found: Any


def section(template: str, table: type[SearchColumns] | None = None) -> Callable[[Finder], Finder]:
    """Decorates a finder, in a module that the URLs import.

    Given the `table` that it searches, it is called only if that may hold a match.
    """

    def register(finder: Finder) -> Finder:
        _FINDERS[template] = finder, table
        return finder

    return register


def sections_for(person: Staff, query: Query, typed: str) -> list[Section]:
    found = (
        Section(template, find(person, query, typed))
        for template, (find, table) in _FINDERS.items()
        if table is None or index.may_match(query, table)
    )
    return [each for each in found if each.found]
