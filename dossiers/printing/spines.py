"""Spine strips: the title upright in a column (零散资料整理与编目规范 §4.3)."""

import math
import textwrap
from collections.abc import Sequence
from typing import NamedTuple

from dossiers.base.batching import batched
from dossiers.models import Dossier
from dossiers.printing import pdf
from dossiers.printing.cover_facts import facts_of

NARROWEST_MM, USUAL_MM, WIDEST_MM = 8, 20, 80

_USABLE_WIDTH_MM = 180
_TITLE_HEIGHT_MM = 195
_LARGEST_TYPE_MM = 13
_LINE_PITCH = 1.15
_CALL_TYPE_MM, _CALL_LETTER_WIDTH = (2.2, 4.2), 0.66
# WeasyPrint has no vertical writing, so characters are stacked and marks take their upright forms.
_UPRIGHT = str.maketrans(
    "《》〈〉（）()【】「」『』“”[]—-～~…", "︽︾︿﹀︵︶︵︶︻︼﹁﹂﹃﹄﹃﹄﹇﹈︱︱︱︱︙"
)


class Strip(NamedTuple):
    columns: list[str]
    size: str
    volume: str
    number: str


def _call_lines(call_number: str, width: int) -> tuple[list[str], float]:
    """Its parts one under another. A part is broken before its type gets too small to read."""
    parts, (least, most) = call_number.split("/"), _CALL_TYPE_MM
    room = (width - 1) / _CALL_LETTER_WIDTH
    size = max(least, min(most, room / max(1, *map(len, parts))))
    return [line for part in parts for line in textwrap.wrap(part, int(room / size + 0.01))], size


def _fit(title: str, width: int, height: float) -> tuple[list[str], float]:
    """As many columns as give the largest type."""

    def size(columns: int) -> float:
        tallest = height / math.ceil(len(title) / columns) / _LINE_PITCH
        return min(_LARGEST_TYPE_MM, tallest, width * 0.72 / columns)

    columns = max(range(1, 7), key=size)
    length = math.ceil(len(title) / columns)
    return [title[start : start + length] for start in range(0, len(title), length)], size(columns)


def _strips(dossier: Dossier, call_number: str, width: int) -> list[tuple[Strip, list[str], str]]:
    """One for each volume, with the lines of its call number and their size."""
    pdf.require_printable(dossier.title, dossier.number)
    call, call_size = _call_lines(call_number, width)
    height = max(_TITLE_HEIGHT_MM - len(call) * call_size * 1.3, _TITLE_HEIGHT_MM / 2)
    columns, size = _fit(dossier.title.translate(_UPRIGHT), width, height)
    count = dossier.volumes.count()
    volumes = [str(number) for number in range(1, count + 1)] if count > 1 else [""]
    strips = (Strip(columns, f"{size:.2f}", volume, dossier.number) for volume in volumes)
    return [(strip, call, f"{call_size:.2f}") for strip in strips]


def spines_pdf(dossiers: Sequence[Dossier], width: int = USUAL_MM) -> bytes:
    strips = []
    for batch in batched(dossiers, 100):
        facts = facts_of(batch)
        for dossier in batch:
            strips += _strips(dossier, facts[dossier.pk].call_number, width)
    context = {"width": width, "small": f"{min(3.2, width / 5.6):.2f}"}
    sheets = (
        pdf.page("spines", context | {"strips": batch}, batch[0][0].number)
        for batch in batched(strips, _USABLE_WIDTH_MM // width)
    )
    return pdf.to_pdf("spines", sheets)
