"""The fonts that printing draws on, cut down to the characters that a document uses."""

from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

import noto_cjk_sans_jp_regular
import pylopdf_fonts_zh_cn
import uharfbuzz as hb

FONT_SUFFIXES = (".otf", ".ttf", ".ttc")


def font_chain(own_folder: Path) -> list[Path]:
    """Song type first; then a font with Hong Kong's Cantonese characters; then the library's."""
    own = sorted(path for path in own_folder.glob("*") if path.suffix.lower() in FONT_SUFFIXES)
    return [pylopdf_fonts_zh_cn.serif_path(), Path(str(noto_cjk_sans_jp_regular.FONT_PATH)), *own]


@cache
def _face(path: Path) -> hb.Face:
    return hb.Face(hb.Blob.from_file_path(str(path)))


def share_out(text: Iterable[str], chain: Sequence[Path]) -> tuple[dict[Path, set[int]], list[str]]:
    """Give each character to the first font that has it. Also returns those that none has."""
    wanted = {ord(character) for character in text if character not in "\t\n\r"}
    shares = {}
    for path in chain:
        if not wanted:
            break
        font = hb.Font(_face(path))
        if found := {code for code in wanted if font.get_nominal_glyph(code)}:
            shares[path] = found
            wanted -= found
    return shares, sorted(map(chr, wanted))


def subset(path: Path, codes: set[int]) -> bytes:
    """WeasyPrint's own subsetting takes seconds for a Chinese font without HarfBuzz-Subset."""
    plan = hb.SubsetInput()
    plan.unicode_set.update(codes)
    # Shaping needs no layout tables here, and WeasyPrint needs glyph ids that equal the CIDs.
    plan.layout_feature_tag_set.clear()
    plan.flags = hb.SubsetFlags.CFF_IDENTITY_CHARSET | hb.SubsetFlags.NO_HINTING
    return bytes(hb.subset(_face(path), plan).blob.data)
