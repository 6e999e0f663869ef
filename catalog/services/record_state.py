"""What every act on a record does first and last."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from catalog.cnmarc.assembly import same_content
from catalog.models import Decision, Record
from catalog.search import indexing
from catalog.services import history
from catalog.services.assembled_record import AssembledRecord
from dossiers.base.refusals import Stale
from dossiers.models import Staff
from dossiers.models.prepared import prepared, refresh
from dossiers.services import access, locking

State = Record.State


@prepared
def locked(pk: int) -> QuerySet[Record]:
    rows = Record.objects.select_related("library__profile").filter(pk=pk)
    return rows.select_for_update(no_key=True, of=["self"])


@contextmanager
def holding(record: Record, actor: Staff) -> Iterator[None]:
    """The dossier is locked before its record, in the order that the dossier's own acts use."""
    with transaction.atomic():
        access.require_member(actor, record.library_id)
        if dossier := record.dossier:
            locking.lock(dossier)
        try:
            refresh(record, locked)
        except Record.DoesNotExist:
            raise Stale(_("The import that brought this record has been undone.")) from None
        if dossier and record.dossier_id == dossier.pk:  # Refreshing forgot it.
            record.dossier, dossier.library = dossier, record.library
        if record.dossier:
            locking.require_in_collection(record.dossier)
        yield


def save(work: AssembledRecord, stored: Record | None = None) -> None:
    headings = [reading for _tag, reading in work.headings]
    listing = indexing.listing_of(work.record, work.contents, headings)
    indexing.save_listed(work.record, listing, stored)


def settle(
    record: Record, actor: Staff, work: AssembledRecord | None = None, stored: Record | None = None
) -> AssembledRecord:
    work = work or AssembledRecord(record)
    restate(work, actor)
    save(work, stored)
    return work


def restate(work: AssembledRecord, actor: Staff) -> None:
    """After a change: a version that no longer shows the record leaves the queue."""
    record = work.record
    if record.dossier and not record.dossier.is_sealed:
        record.state = State.DISCARDED if record.dossier.discarded_at else State.UNSEALED
    elif record.dossier and record.dossier.deaccessioned_at:
        close_pending(record, actor, Decision.Outcome.WITHDRAWN)
        record.state = State.DEACCESSIONED
    elif not (record.pending and same_content(work.marc, record.pending.marc)):
        if record.pending:
            close_pending(record, actor, Decision.Outcome.SUPERSEDED)
        record.state = resting_state(work)


def resting_state(work: AssembledRecord) -> str:
    record = work.record
    if record.released and same_content(work.marc, record.released.marc):
        return State.APPROVED if record.approved_at else State.IMPORTED
    return State.RETURNED if record.state == State.RETURNED else State.DRAFT


def close_pending(record: Record, actor: Staff, outcome: str) -> None:
    version, record.pending = record.pending, None
    if version:
        Decision.objects.create(version=version, outcome=outcome, decided_by=actor)
        history.note(record, actor, outcome, version=version.number)
