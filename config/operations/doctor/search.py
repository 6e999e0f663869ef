"""Whether every record can be found, and putting that right."""

from collections.abc import Iterator

from django.db import DatabaseError, connection, transaction
from django.utils.translation import gettext as _

from catalog.models import Record, SearchText
from catalog.search import index, indexing, terms
from catalog.services.assembled_record import AssembledRecord
from dossiers.services import locking
from dossiers.services.contents import VolumeContents, contents_by_dossier

AT_A_TIME = 500


def index_faults() -> Iterator[str]:
    if absent := index.missing():
        for name in absent:
            yield _("The search index lacks its part %(name)s.") % {"name": name}
    elif not _index_matches_text():
        yield _("The search index does not match the records.")
    for record in _stale_records():
        yield _("The search text of record %(id)s “%(title)s” is missing or out of date.") % {
            "id": record.pk,
            "title": record.title,
        }


def repair_index() -> None:
    index.install()
    if not _index_matches_text():  # First, as the triggers would fail on a damaged index.
        with connection.cursor() as cursor:
            cursor.execute(f"INSERT INTO {index.FTS} ({index.FTS}) VALUES ('rebuild')")
    for record in _stale_records():
        with transaction.atomic():
            if current := _locked(record):
                indexing.save_listed(current, _listing_of(current))


def _index_matches_text() -> bool:
    if connection.vendor != "sqlite":  # PostgreSQL's index is part of the table.
        return True
    try:
        with transaction.atomic(), connection.cursor() as cursor:
            # Rank 1 compares it with the text, not only with itself.
            cursor.execute(
                f"INSERT INTO {index.FTS} ({index.FTS}, rank) VALUES ('integrity-check', 1)"
            )
    except DatabaseError:
        return False
    return True


def _listing_of(record: Record, contents: list[VolumeContents] | None = None) -> indexing.Listing:
    work = AssembledRecord(record, contents)
    return indexing.listing_of(record, work.contents, [reading for _tag, reading in work.headings])


def _is_current(record: Record, contents: list[VolumeContents] | None = None) -> bool:
    try:
        search = terms.Columns(*(getattr(record.search, name) for name in terms.Columns._fields))
    except SearchText.DoesNotExist:
        return False
    stored = (record.title, record.class_number, record.title_key, record.shelf_key, search)
    return stored == _listing_of(record, contents)


def _locked(record: Record) -> Record | None:
    if record.dossier:
        locking.lock(record.dossier)
    return Record.objects.select_for_update(no_key=True).filter(pk=record.pk).first()


def _stale_records() -> Iterator[Record]:
    records = Record.objects.select_related("dossier", "search").prefetch_related("library")
    last = 0
    while batch := list(records.filter(pk__gt=last).order_by("pk")[:AT_A_TIME]):
        last = batch[-1].pk
        contents = contents_by_dossier([each.dossier_id for each in batch if each.dossier_id])
        for record in batch:
            if _is_current(record, contents.get(record.dossier_id or 0, [])):
                continue
            with transaction.atomic():  # Again in turn: someone may have been changing it.
                current = _locked(record)
                is_stale = current and not _is_current(current)
            if is_stale:
                yield record
