"""Call-number labels, on A4 sheets."""

from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _

from catalog.models import Profile
from catalog.printing.batches import assembled
from catalog.services.on_shelf import on_shelf
from dossiers.base.batching import batched
from dossiers.base.refusals import Refusal
from dossiers.chinese.text import visible
from dossiers.jobs import Progress, no_progress
from dossiers.printing import pdf


def labels_pdf(
    ids: Sequence[int], profile: Profile, first: int = 1, progress: Progress = no_progress
) -> bytes:
    """A label for each volume. `first` is the first free one on the sheet, counted by rows."""
    labels: list[list[str]] = []
    for work in assembled(ids, progress):
        if call_number := visible(on_shelf(work.record)):
            lines = call_number.split("/", 1)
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
