"""Storing imported records, and undoing that, in short turns that a job sees to the end."""

from collections.abc import Iterable, Sequence

from django.db import transaction
from django.db.models import OuterRef, QuerySet, Sum
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.exchange.incoming import Incoming
from catalog.models import CallNumber, ImportBatch, Record, SearchText
from catalog.models.bulk import among, insert_rows, room_to_insert
from catalog.search import indexing
from catalog.search.terms import Columns
from catalog.services import call_numbers, names
from catalog.shelving.call_numbers import shelf_key
from dossiers import jobs
from dossiers.base.batching import batched
from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal, Stale
from dossiers.jobs import Progress, no_progress
from dossiers.models import Job, Staff
from dossiers.services import access

ONE_TURN = 250


def unknown_among(
    records: QuerySet[Record], library_id: int, batch: Sequence[Incoming]
) -> list[Incoming]:
    """A library has a record already if it has the same content, or the same 001 and title."""
    same_content = records.filter(fingerprint__in=among(each.fingerprint for each in batch))
    same_number = records.filter(control_number__in=among(each.control_number for each in batch))
    contents = set(same_content.values_list("library", "fingerprint"))
    numbers = set(
        same_number.exclude(control_number="").values_list("library", "control_number", "title")
    )
    return [
        each
        for each in batch
        if (library_id, each.fingerprint) not in contents
        and (library_id, each.control_number, each.listing.title) not in numbers
    ]


class Store:
    """Made before the records are matched, so that it can tell if another import overtakes it."""

    def __init__(self, batch: ImportBatch) -> None:
        self.batch = batch
        self.is_resumed = batch.pk is not None
        self.from_others = self._from_others()

    def _from_others(self) -> int:
        others = ImportBatch.objects.filter(library=self.batch.library_id).exclude(pk=self.batch.pk)
        return others.aggregate(total=Sum("count"))["total"] or 0

    def all(self, parts: Iterable[list[Incoming]], total: int, progress: Progress) -> int:
        """Gives how many records the batch then holds."""
        done = 0

        def store(part: list[Incoming]) -> None:
            nonlocal done
            self._store(part)
            done += len(part)
            if total > ONE_TURN:
                progress(done, total)

        with room_to_insert():
            jobs.in_turns(parts, store)
        return self.batch.count

    def _store(self, part: list[Incoming]) -> None:
        batch = self.batch
        call_numbers.take_turn()
        if self._from_others() != self.from_others:
            others = Record.objects.exclude(batch=batch) if batch.pk else Record.objects.all()
            part = unknown_among(others, batch.library_id, part)
        if self.is_resumed:
            same = Record.objects.filter(fingerprint__in=among(each.fingerprint for each in part))
            there = set(same.values_list("batch", "fingerprint"))
            part = [each for each in part if (batch.pk, each.fingerprint) not in there]
        if part:
            is_first = batch.pk is None
            batch.count += len(part)
            batch.save()
            if is_first:
                jobs.no_turning_back(begun=batch.pk)
            _insert(batch, part)


def _insert(stored: ImportBatch, batch: list[Incoming]) -> None:
    like = Record(
        library_id=stored.library_id,
        batch_id=stored.pk,
        state=Record.State.IMPORTED,
        cataloguer_id=stored.imported_by_id,
        created_at=stored.imported_at,
        changed_at=stored.imported_at,
    )
    own = ("said", "fingerprint", "control_number", "call_number")
    rows = [
        (each.json, each.fingerprint, each.control_number, each.call_number, *each.listing[:-1])
        for each in batch
    ]
    ids = insert_rows(like, (*own, *indexing.Listing._fields[:-1]), rows)
    texts = [(pk, *each.listing.search) for pk, each in zip(ids, batch, strict=True)]
    insert_rows(SearchText(), ("record", *Columns._fields), texts)
    taken = sorted({each.call_number for each in batch} - {""})
    CallNumber.objects.bulk_create(map(call_numbers.unsaved, taken), ignore_conflicts=True)
    names.store(stored.library_id, {pk: each.names for pk, each in zip(ids, batch, strict=True)})


def worked_on(batch: ImportBatch | OuterRef) -> QuerySet[Record]:
    """The records that keep an import from being undone."""
    return Record.objects.filter(batch=batch).exclude(released=None)


def undo_import(*, actor: Staff, batch: ImportBatch) -> None:
    access.require_member(actor, batch.library_id)
    finished = jobs.to_be_finished(
        finish_undoing,
        owner=actor,
        title=Phrase("Undo an import"),
        arguments=lambda: {"batch": batch.pk},
    )
    with finished if batch.count > ONE_TURN else transaction.atomic():
        _begin_undoing(batch)
        _remove(batch, no_progress)


def finish_undoing(job: Job, progress: Progress, *, batch: int) -> None:
    undone = ImportBatch.objects.get(pk=batch)
    if not job.must_finish:
        access.require_member(job.owner, undone.library_id)
        _begin_undoing(undone)
    _remove(undone, progress)
    job.result = {"template": "exchange/_records_undone.html", "count": undone.count}


@transaction.atomic
def _begin_undoing(batch: ImportBatch) -> None:
    batch.refresh_from_db(from_queryset=ImportBatch.objects.select_for_update(no_key=True))
    if batch.undone_at:
        raise Stale(_("This import has already been undone."))
    if Job.objects.filter(state=Job.State.RUNNING, arguments__begun=batch.pk).exists():
        raise Refusal(_("This import is still being stored. Undo it when it has finished."))
    if touched := worked_on(batch).first():
        message = _("This import cannot be undone, because “%(title)s” has been worked on since.")
        raise Refusal(message % {"title": touched.title})
    jobs.no_turning_back()
    batch.undone_at = timezone.now()
    batch.save()


def _remove(batch: ImportBatch, progress: Progress) -> None:
    """A record that someone starts to work on meanwhile stays."""
    ids, done = list(batch.records.values_list("pk", flat=True)), 0

    def remove(some: list[int]) -> None:
        nonlocal done
        untouched = Record.objects.filter(pk__in=some, released=None).select_for_update()
        numbers = dict(untouched.values_list("pk", "call_number"))
        call_numbers.take_turn()
        Record.objects.filter(pk__in=numbers).only("pk").delete()
        CallNumber.objects.filter(issued_to=None, text__in=_unused(numbers.values())).delete()
        done += len(some)
        progress(done, len(ids))

    jobs.in_turns(batched(ids, ONE_TURN), remove)


def _unused(numbers: Iterable[str]) -> set[str]:
    """Looked up by shelf key, which has an index where the call number has none."""
    texts = set(numbers) - {""}
    keys = among(shelf_key(text)[: indexing.KEY_LENGTH] for text in texts)
    alike = Record.objects.filter(shelf_key__in=keys)
    return texts - set(alike.values_list("call_number", flat=True))
