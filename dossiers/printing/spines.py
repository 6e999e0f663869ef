"""Spine strips: the title upright in a column (零散资料整理与编目规范 §4.3)."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from dossiers.base.batching import batched
from dossiers.models import Dossier
from dossiers.printing import pdf

NARROWEST_MM, USUAL_MM, WIDEST_MM = 8, 20, 80

_USABLE_WIDTH_MM = 180
_TITLE_HEIGHT_MM = 195
_LARGEST_TYPE_MM = 13
_LINE_PITCH = 1.15
# WeasyPrint has no vertical writing, so characters are stacked and marks take their upright forms.
_UPRIGHT = str.maketrans(
    "《》〈〉（）()【】「」『』“”[]—-～~…", "︽︾︿﹀︵︶︵︶︻︼﹁﹂﹃﹄﹃﹄﹇﹈︱︱︱︱︙"
)


class Strip(NamedTuple):
    columns: list[str]
    size: str
    volume: str
    number: str


def _fit(title: str, width: int) -> tuple[list[str], float]:
    """As many columns as give the largest type."""

    def size(columns: int) -> float:
        tallest = _TITLE_HEIGHT_MM / math.ceil(len(title) / columns) / _LINE_PITCH
        return min(_LARGEST_TYPE_MM, tallest, width * 0.72 / columns)

    columns = max(range(1, 7), key=size)
    length = math.ceil(len(title) / columns)
    return [title[start : start + length] for start in range(0, len(title), length)], size(columns)


def spines_pdf(dossiers: Sequence[Dossier], width: int = USUAL_MM) -> bytes:
    strips = []
    for dossier in dossiers:
        pdf.require_printable(dossier.title, dossier.number)
        columns, size = _fit(dossier.title.translate(_UPRIGHT), width)
        count = dossier.volumes.count()
        strips += [
            Strip(columns, f"{size:.2f}", str(number) if count > 1 else "", dossier.number)
            for number in range(1, count + 1)
        ]
    context = {"width": width, "small": f"{min(3.2, width / 5.6):.2f}"}
    sheets = (
        pdf.page("spines", context | {"strips": batch}, batch[0].number)
        for batch in batched(strips, _USABLE_WIDTH_MM // width)
    )
    return pdf.to_pdf("spines", sheets)
