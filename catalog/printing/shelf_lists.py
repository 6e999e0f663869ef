"""The shelf list."""

from collections.abc import Iterator, Sequence

from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.printing.batches import assembled
from catalog.services.assembled_record import AssembledRecord
from catalog.services.on_shelf import on_shelf
from dossiers.base.batching import batched
from dossiers.chinese.text import visible
from dossiers.jobs import Progress, no_progress
from dossiers.printing import pdf

SHELF_LIST_ROWS = 300  # To one rendering, so that a long list shows progress.


def _row(work: AssembledRecord) -> list[str]:
    record, number = work.record, work.dossier.number if work.dossier else ""
    return list(map(visible, (on_shelf(record), record.title, work.marc.first("215", "a"), number)))


def shelf_list_pdf(ids: Sequence[int], library: str, progress: Progress = no_progress) -> bytes:
    """`ids` are in shelf order."""

    def parts() -> Iterator[str]:
        shelved = (work for work in assembled(ids, progress) if work.record.call_number)
        for index, works in enumerate(batched(shelved, SHELF_LIST_ROWS)):
            rows = list(map(_row, works))
            context = {"rows": rows, "before": index * SHELF_LIST_ROWS, "library": library}
            yield pdf.page("shelf_list", context | {"now": timezone.now()}, _("Shelf list"))

    return pdf.to_pdf("shelf_list", parts())
