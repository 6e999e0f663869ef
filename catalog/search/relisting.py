"""Working out stored records' search text and sort keys again. Nothing else of them changes."""

from collections.abc import Iterator, Sequence

from django.db.models import QuerySet

from catalog.models import Record, SearchText
from catalog.search import indexing
from catalog.search.columns import Columns
from catalog.search.indexing import Listing
from catalog.services.in_batches import assembled


def out_of_date(records: QuerySet[Record]) -> Iterator[tuple[Record, Listing]]:
    """Each with what it should have."""
    works = assembled(records)
    texts = SearchText.objects.filter(pk__in=[work.record.pk for work in works])
    stored = {pk: tuple(text) for pk, *text in texts.values_list("pk", *Columns._fields)}
    for work in works:
        record = work.record
        listed = indexing.listing_of(record, work.contents, [each for _tag, each in work.headings])
        keys = (record.title, record.class_number, record.title_key, record.shelf_key)
        if (*keys, stored.get(record.pk)) != listed:
            yield record, listed


def locked(ids: Sequence[int]) -> QuerySet[Record]:
    """Whoever is changing one of their dossiers lists its record again after us."""
    return Record.objects.filter(pk__in=ids).select_for_update(no_key=True, of=["self"])


def relist(ids: Sequence[int]) -> None:
    texts = {}
    for record, listed in out_of_date(locked(ids)):
        *keys, texts[record.pk] = listed
        new = zip(Listing._fields, keys, strict=False)
        if changed := {name: key for name, key in new if key != getattr(record, name)}:
            Record.objects.filter(pk=record.pk).update(**changed)
    SearchText.store(texts)
