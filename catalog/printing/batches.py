"""Records to print, fetched a batch at a time."""

from collections.abc import Iterator, Sequence

from catalog.models import Record
from catalog.services.assembled_record import AssembledRecord
from dossiers.base.batching import batched
from dossiers.jobs import Progress
from dossiers.services.contents import contents_by_dossier


def assembled(ids: Sequence[int], progress: Progress) -> Iterator[AssembledRecord]:
    records = Record.objects.select_related("dossier", "released").prefetch_related(
        "library__profile"
    )
    done = 0
    for some in batched(ids, 100):
        found = records.in_bulk(some)
        contents = contents_by_dossier([r.dossier_id for r in found.values() if r.dossier_id])
        for record in (found[pk] for pk in some if pk in found):
            yield AssembledRecord(record, contents.get(record.dossier_id or 0, []))
            done += 1
            progress(done, len(ids))
