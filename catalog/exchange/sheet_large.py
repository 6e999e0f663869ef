"""Storing one dossier that has too many items for one turn.

Until it is whole it counts as discarded, so that no desk finds it or can change it.
"""

from collections.abc import Iterator

from django.db import transaction
from django.utils import timezone

from catalog.exchange.sheet_namesakes import imported_before
from catalog.exchange.sheet_plan import Planned
from catalog.models import Record
from catalog.search import indexing
from catalog.services.assembled_record import AssembledRecord
from dossiers import jobs
from dossiers.models import Counter, Dossier, Staff
from dossiers.services import dealt, locking
from dossiers.services.signals import dossier_changed

_UNFINISHED = "part"
_ITEMS_AT_A_TIME = 100


def store_large(actor: Staff, planned: Planned) -> Dossier | None:
    dossier = _begin(actor, planned)
    if dossier is None:
        return None

    def add(span: slice) -> None:
        locking.lock(dossier)
        if not dossier.volumes.filter(number=span.start + 1).exists():
            volumes = planned.volumes[span]
            dealt.add_volumes(actor=actor, dossier=dossier, volumes=volumes, first=span.start + 1)

    jobs.in_turns(_spans(planned), add)
    # Nothing can change it yet, so its words are worked out before the lock is taken.
    record = Record.objects.select_related("dossier").get(dossier=dossier)
    work = AssembledRecord(record)
    listing = indexing.listing_of(record, work.contents, [each for _tag, each in work.headings])
    with transaction.atomic():
        locking.lock(dossier)
        if dossier.source_digest.startswith(_UNFINISHED):
            dossier.discarded_at, dossier.source_digest = None, planned.digest
            dossier.save()
            record.state = Record.State.UNSEALED
            indexing.save_listed(record, listing)
    return dossier


@transaction.atomic
def _begin(actor: Staff, planned: Planned) -> Dossier | None:
    source, digest = planned.source, planned.digest
    mark = _UNFINISHED + digest[len(_UNFINISHED) :]
    Counter.take("sheet_import", 0)
    if imported_before(actor.library_id, [digest]):
        return None
    if begun := Dossier.objects.filter(source_digest=mark, library=actor.library_id).first():
        return begun
    dossier = dealt.described_dossier(actor.library, source.title, source.height, source.width)
    dossier.source_digest, dossier.discarded_at = mark, timezone.now()
    dealt.open_described(actor=actor, dossier=dossier)
    dealt.add_volumes(actor=actor, dossier=dossier, volumes=planned.volumes[:1])
    dossier_changed.send(Dossier, dossier=dossier, actor=actor, first_draft=planned.draft)
    return dossier


def _spans(planned: Planned) -> Iterator[slice]:
    """The volumes after the first, a few at a time."""
    start, size = 1, 0
    for end, items in enumerate(planned.volumes[1:], 2):
        size += len(items)
        if size >= _ITEMS_AT_A_TIME or end == len(planned.volumes):
            yield slice(start, end)
            start, size = end, 0
