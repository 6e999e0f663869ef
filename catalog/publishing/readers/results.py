"""A page of what a reader's search found, down to the item and the pictured page."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from django.db.models import QuerySet

from catalog.cnmarc.editing import statements_in
from catalog.cnmarc.holdings import call_number_in
from catalog.publishing import pictures, rule
from catalog.publishing.readers.contents import Entry, entries, matching_entries
from catalog.publishing.records import full_title, is_known
from catalog.search.results import best_matches
from catalog.search.terms import Term, found_in
from dossiers.chinese.readings import Reading
from dossiers.models.prepared import prepared

MOST_HITS_SHOWN = 4


class Result(NamedTuple):
    number: str
    title: str
    facts: list[str]
    library: str
    call_number: str
    items: list[Entry]
    more_items: int
    pages: list[tuple[Entry, pictures.Page]]


@prepared
def _public(ids: list[int]) -> QuerySet[Any, Any]:
    columns = ("number", "library__name", "shows_pictures", "version__marc", "version__contents")
    return rule.public().filter(pk__in=ids).values_list("pk", *columns, "search__item_readings")


def results(ids: Sequence[int], terms: Sequence[Term]) -> list[Result]:
    rows = {pk: row for pk, *row in _public(list(ids))}
    pictured = [pk for pk, row in rows.items() if row[2]] if terms else []
    pages = {case.record_id: _read(case, terms) for case in pictured and rule.cases(pictured)}
    found = []
    for pk in filter(rows.__contains__, ids):
        number, library, _shows_pictures, marc, contents, readings = rows[pk]
        items = matching_entries(terms, entries(contents), readings) if terms else []
        facts = ["；".join(statements_in(marc)), marc.first("210", "d"), marc.first("215", "a")]
        found.append(
            Result(
                number,
                full_title(marc),
                list(filter(is_known, facts)),
                library,
                call_number_in(marc),
                items[:MOST_HITS_SHOWN],
                max(0, len(items) - MOST_HITS_SHOWN),
                pages.get(pk, []),
            )
        )
    return found


def _read(case: rule.Case, terms: Sequence[Term]) -> list[tuple[Entry, pictures.Page]]:
    """The pages whose text matches the most terms."""
    pages = pictures.pages_of(case)
    matching = best_matches(pages, lambda page: found_in(terms, Reading(page.text, (), {})))
    listed = {e[:2]: e for e in entries(case.version.contents if case.version else ())}
    return [(listed[page.place], page) for page in matching[:MOST_HITS_SHOWN]]
