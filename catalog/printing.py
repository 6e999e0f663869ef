"""Catalogue cards, call-number labels and the shelf list."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.cnmarc import card
from catalog.models import Profile, Record
from catalog.services.workpiece import Workpiece
from dossiers.batching import batched
from dossiers.contents import contents_by_dossier
from dossiers.jobs import Progress, no_progress
from dossiers.printing import pdf
from dossiers.refusals import Refusal

SHELF_LIST_ROWS = 300  # To one rendering, so that a long list shows progress.


def _workpieces(ids: Sequence[int], progress: Progress) -> Iterator[Workpiece]:
    records = Record.objects.select_related("dossier").prefetch_related("library__profile")
    done = 0
    for some in batched(ids, 100):
        found = records.in_bulk(some)
        contents = contents_by_dossier([r.dossier_id for r in found.values() if r.dossier_id])
        for record in (found[pk] for pk in some if pk in found):
            yield Workpiece(record, contents.get(record.dossier_id or 0, []))
            done += 1
            progress(done, len(ids))


def cards_pdf(
    ids: Sequence[int], multilevel: bool = False, progress: Progress = no_progress
) -> bytes:
    def html(work: Workpiece) -> str:
        paragraphs = [(0, text) for text in card.paragraphs(work.marc)]
        if multilevel and work.dossier:
            paragraphs = card.multilevel(work.marc, work.volumes)
        context = {"record": work.record, "paragraphs": paragraphs}
        context |= {
            "parts": work.record.call_number.split("/"),
            "tracings": card.tracings(work.marc),
        }
        return pdf.page("card", context, work.record.title)

    return pdf.to_pdf("card", map(html, _workpieces(ids, progress)))


def labels_pdf(
    ids: Sequence[int], profile: Profile, first: int = 1, progress: Progress = no_progress
) -> bytes:
    """A label for each volume. `first` is the first free one on the sheet, counted by rows."""
    labels: list[list[str]] = []
    for work in _workpieces(ids, progress):
        if work.record.call_number:
            lines = work.record.call_number.split("/", 1)
            count = len(work.contents)
            several = [[*lines, f"第{n}{work.profile.unit}"] for n in range(1, count + 1)]
            labels += several if count > 1 else [lines]
    if not labels:
        raise Refusal(_("None of these has a call number yet. One is given on submission."))

    def placed(index: int, lines: list[str]) -> dict[str, Any]:
        row, column = divmod(index, profile.label_columns)
        left, top = profile.label_corner(column, row)
        width, height = float(profile.label_width), float(profile.label_height)
        size = min(5.0, (width - 4) / max(map(len, lines)) / 0.66, (height - 2) / len(lines) / 1.3)
        box = f"left: {left}mm; top: {top}mm; width: {width}mm; height: {height}mm"
        return {"lines": lines, "style": f"{box}; font-size: {size:.2f}mm"}

    sheets = batched([*[[]] * (first - 1), *labels], profile.label_columns * profile.label_rows)
    pages = (
        {"labels": [placed(index, lines) for index, lines in enumerate(sheet) if lines]}
        for sheet in sheets
    )
    return pdf.to_pdf("labels", (pdf.page("labels", page, _("Labels")) for page in pages))


def shelf_list_pdf(ids: Sequence[int], library: str, progress: Progress = no_progress) -> bytes:
    """`ids` are in shelf order."""

    def parts() -> Iterator[str]:
        shelved = (work for work in _workpieces(ids, progress) if work.record.call_number)
        for index, works in enumerate(batched(shelved, SHELF_LIST_ROWS)):
            rows = [(work.record, work.marc.first("215", "a")) for work in works]
            context = {"rows": rows, "before": index * SHELF_LIST_ROWS, "library": library}
            yield pdf.page("shelf_list", context | {"now": timezone.now()}, _("Shelf list"))

    return pdf.to_pdf("shelf_list", parts())
