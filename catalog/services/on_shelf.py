"""The call number that is on the shelf: the approved record's, until a new one is approved."""

from collections.abc import Iterable

from catalog.cnmarc.holdings import call_number_in
from catalog.models import Record, Version
from dossiers.models.prepared import prepared

_versions = prepared(lambda ids: Version.objects.filter(pk__in=ids).values_list("record", "marc"))


def on_shelf(record: Record) -> str:
    """Before a first approval, the number that was taken on submission, if any."""
    return call_number_in(record.released.marc) if record.released else record.call_number


def on_shelf_by_record(records: Iterable[Record]) -> dict[int, str]:
    """The same for a page or a batch of records, in one query."""
    records = list(records)
    approved = approved_numbers([each.released_id for each in records if each.released_id])
    return {record.pk: approved.get(record.pk, record.call_number) for record in records}


def approved_numbers(version_ids: list[int]) -> dict[int, str]:
    """By record."""
    return {pk: call_number_in(marc) for pk, marc in _versions(version_ids)}
