"""The contents cover (零散资料整理与编目规范 §4.2, §4.3)."""

import re
from collections.abc import Iterator, Sequence

from barcode import Code128

from dossiers.base.batching import batched
from dossiers.jobs import Progress, no_progress
from dossiers.models import Dossier
from dossiers.printing import pdf
from dossiers.printing.cover_facts import NO_FACTS, CoverFacts, facts_of
from dossiers.services.contents import VolumeContents, contents_by_dossier

# The longest titles that fit the head's two lines at each size.
_TITLE_SIZES = ((19, "large"), (54, "medium"), (120, "small"))
_BESIDE_A_CODE = 0.75  # Of the head's width.
_JUST_OVER_A_LINE = range(30, 46)
# The ruling, in tenths of a millimetre. cover.css sets its rows to the same pitch.
_PITCH, _LINES = 68, 33


def barcode_path(number: str) -> tuple[str, int]:
    """Code 128 as an SVG path one unit high, and its width in modules."""
    modules = Code128(number).build()[0]
    bars = re.finditer("1+", modules)
    return "".join(f"M{bar.start()} 0h{len(bar[0])}v1H{bar.start()}z" for bar in bars), len(modules)


def _balanced_width(title: str) -> int | None:
    """In characters, for a title that would leave only a few on its second line."""
    return len(title) // 2 + 3 if len(title) in _JUST_OVER_A_LINE else None


def _title_size(title: str, facts: CoverFacts) -> str:
    length = len(title) / (_BESIDE_A_CODE if facts.code else 1)
    smallest = "tiny" if facts.code or facts.other_title else "small"
    return next((size for most, size in _TITLE_SIZES if length <= most), smallest)


def cover_html(dossier: Dossier, contents: VolumeContents, facts: CoverFacts = NO_FACTS) -> str:
    bars, modules = barcode_path(dossier.number)
    context = {
        "dossier": dossier,
        "contents": contents,
        "title_size": _title_size(dossier.title, facts),
        "title_width": None if facts.code else _balanced_width(dossier.title),
        "facts": facts,
        "has_additions": any(line.item.is_addition for line in contents.lines),
        "rule_heights": range(_PITCH, _PITCH * _LINES, _PITCH),
        "bars": bars,
        "modules": modules,
    }
    return pdf.page("cover", context, dossier.number)


def covers_pdf(
    dossiers: Sequence[Dossier], volume_number: int | None = None, progress: Progress = no_progress
) -> bytes:
    def covers() -> Iterator[str]:
        done = 0
        for batch in batched(dossiers, pdf.DOCUMENTS_PER_ORDER):
            contents = contents_by_dossier([dossier.pk for dossier in batch])
            facts = facts_of(batch)
            for dossier in batch:
                for each in contents[dossier.pk]:
                    if volume_number in (None, each.volume.number):
                        yield cover_html(dossier, each, facts[dossier.pk])
            done += len(batch)
            progress(done, len(dossiers))

    return pdf.to_pdf("cover", covers())
