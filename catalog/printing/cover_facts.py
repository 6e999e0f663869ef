"""The record's part in a cover: as approved, or as it stands before a first approval."""

from collections.abc import Sequence
from typing import Any

from django.dispatch import receiver

from catalog.models import Record
from catalog.publishing.addresses import cover_codes
from catalog.services.on_shelf import on_shelf
from dossiers.chinese.text import visible
from dossiers.models import Dossier
from dossiers.printing.cover_facts import CoverFacts, facts_wanted


@receiver(facts_wanted)
def from_records(*, dossiers: Sequence[Dossier], **kwargs: Any) -> dict[int | None, CoverFacts]:
    codes = cover_codes(dossiers)

    def facts(record: Record) -> CoverFacts:
        title = (record.released.marc if record.released else record.said).get("200")
        other_title = " : ".join(title.values("e")) if title else ""
        code = codes.get(record.dossier_id or 0, "")
        return CoverFacts(visible(on_shelf(record)), visible(other_title), code)

    records = Record.objects.filter(dossier__in=dossiers).select_related("released")
    return {record.dossier_id: facts(record) for record in records}
