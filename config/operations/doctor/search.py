"""Whether every record can be found, and putting that right."""

from collections.abc import Iterator

from django.db import DatabaseError, connection, transaction
from django.utils.translation import gettext as _

from catalog.models import Record
from catalog.search import index, relisting
from catalog.services import rebuilding
from dossiers import jobs
from dossiers.base.batching import batched

AT_A_TIME = 500


def index_faults() -> Iterator[str]:
    if absent := index.missing():
        for name in absent:
            yield _("The search index lacks its part %(name)s.") % {"name": name}
    elif _damaged_indexes():
        yield _("The search index does not match the records.")
    for record in _stale_records():
        yield _("The search text of record %(id)s “%(title)s” is missing or out of date.") % {
            "id": record.pk,
            "title": record.title,
        }


def repair_index() -> None:
    index.install()
    for name in _damaged_indexes():  # First, as the triggers would fail on a damaged index.
        with connection.cursor() as cursor:
            cursor.execute(f"INSERT INTO {name} ({name}) VALUES ('rebuild')")
    rebuilding.rebuild_all()
    stale = [record.pk for record in _stale_records()]
    jobs.in_turns(batched(stale, rebuilding.AT_A_TIME), relisting.relist)


def _damaged_indexes() -> list[str]:
    if connection.vendor != "sqlite":  # PostgreSQL's index is part of the table.
        return []
    return [each.name for each in index.indexes() if not _matches_text(each.name)]


def _matches_text(name: str) -> bool:
    try:
        with transaction.atomic(), connection.cursor() as cursor:
            # Rank 1 compares it with the text, not only with itself.
            cursor.execute(f"INSERT INTO {name} ({name}, rank) VALUES ('integrity-check', 1)")
    except DatabaseError:
        return False
    return True


def _stale_records() -> Iterator[Record]:
    """Those that an upgrade has yet to reach are not at fault."""
    records, reached = Record.objects.all(), rebuilding.unfinished().get("search_text")
    if reached is not None:
        records = records.filter(pk__lte=reached)
    for ids in batched(list(records.order_by("pk").values_list("pk", flat=True)), AT_A_TIME):
        for record, _listed in relisting.out_of_date(Record.objects.filter(pk__in=ids)):
            with transaction.atomic():  # Again in turn: someone may have been changing it.
                is_stale = any(relisting.out_of_date(relisting.locked([record.pk])))
            if is_stale:
                yield record
