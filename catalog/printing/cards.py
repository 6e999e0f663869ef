"""Catalogue cards."""

from collections.abc import Sequence

from catalog.cnmarc import card
from catalog.printing.batches import assembled
from catalog.services.assembled_record import AssembledRecord
from catalog.services.on_shelf import on_shelf
from dossiers.chinese.text import visible
from dossiers.jobs import Progress, no_progress
from dossiers.printing import pdf


def cards_pdf(
    ids: Sequence[int], multilevel: bool = False, progress: Progress = no_progress
) -> bytes:
    def html(work: AssembledRecord) -> str:
        paragraphs = [(0, text) for text in card.paragraphs(work.marc)]
        if multilevel and work.dossier:
            paragraphs = card.multilevel(work.marc, work.volumes)
        context = {"record": work.record, "paragraphs": paragraphs}
        context |= {
            "parts": visible(on_shelf(work.record)).split("/"),
            "tracings": card.tracings(work.marc),
        }
        return pdf.page("card", context, work.record.title)

    return pdf.to_pdf("card", map(html, assembled(ids, progress)))
