"""Cleaning what people type or paste, and folding it for comparison."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache

from opencc import OpenCC

from dossiers.chinese.look_alikes import OLD_FORMS, PRIVATE_USE, RADICALS, VARIANTS

_LOOK_ALIKES = "\u2e80-\u2fd5\ue815-\ue864\uf900-\ufaff\U0002f800-\U0002fa1d"
HAN = f"〇\u3400-\u4dbf\u4e00-\u9fff\U00020000-\U000323af{_LOOK_ALIKES}"

_HAN_CHARACTER = re.compile(f"[{HAN}]")
_BREAKS = re.compile(r"(?<! ) *[\t\n\v\f\r\x85\u2028\u2029]\s*")
_HALF_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {0x3000: 0x20}
_NOUGHTS, _NUMERALS = "○◯ΟОOＯ", "〇一二三四五六七八九"
_STANDS_IN = re.compile(f"[{_LOOK_ALIKES}{_NOUGHTS}{''.join(OLD_FORMS)}]")
# A Latin O must have a numeral before it and no letter after it: 卡拉OK一条街 has no nought.
_NOUGHT = re.compile(
    f"(?<=[{_NUMERALS}])[{_NOUGHTS}]+(?![A-Za-z型])|[○◯Ο]+(?=[{_NUMERALS}](?:[年号號]|[{_NUMERALS}]))"
)
# 乾 is the traditional 干 only where it means dry. Elsewhere it is qian, in either script.
_DRY = re.compile(
    "乾(?=[杯燥净淨货貨果菓旱粮糧洗爹妈媽草柴涸枯脆瘪癟冰菜鱼魚贝貝电電湿濕薪咳炒蒸笋筍粉麵])"
    "|(?<=[饼餅菜肉鱼魚晒曬烘风風吹抹笋筍豆腐枝眼果虾蝦蚝蠔萄蔔薯焙擦烤榨未口])乾(?![隆坤])"
)


class CharacterMap(dict[int, str]):
    """A `str.translate` table that works each character out the first time it is met."""

    def __init__(self, convert: Callable[[str], str]) -> None:
        self.convert = convert

    def __missing__(self, code: int) -> str:
        self[code] = converted = self.convert(chr(code))
        return converted


@cache
def _converter(name: str) -> Callable[[str], str]:
    convert: Callable[[str], str] = OpenCC(name).convert
    return convert


def _clean_character(character: str) -> str:
    code = ord(character)
    category = unicodedata.category(character)
    is_selector = 0xFE00 <= code <= 0xFE0F or 0xE0100 <= code <= 0xE01EF
    if category in ("Cc", "Cf", "Cs") or is_selector or code & 0xFFFE == 0xFFFE:
        return ""
    if category == "Zs" and character != "\u3000":
        return " "
    # Text copied from a PDF often has look-alike radicals (⼭ for 山) and ligatures.
    if 0x2F00 <= code <= 0x2FDF or 0xFB00 <= code <= 0xFB06:
        return unicodedata.normalize("NFKC", character)
    return character


def _standard_character(character: str) -> str:
    if not has_han(character):
        return character
    meant = PRIVATE_USE.get(character) or RADICALS.get(character) or character
    meant = unicodedata.normalize("NFKC", meant)
    return OLD_FORMS.get(meant, meant)


def _simplify_character(character: str) -> str:
    converted = simplified(character)
    return converted if len(converted) == 1 else character


def _fold_character(character: str) -> str:
    parts = unicodedata.normalize("NFKD", _standard_character(character)).lower()
    letters = (VARIANTS.get(part, part) for part in parts if part.isalnum() or part in VARIANTS)
    kept = unicodedata.normalize("NFC", "".join(letters))
    if not has_han(kept):
        return kept
    folded = _converter("hk2s")(kept)
    # Japanese writes 芸 for 藝 and 欠 for 缺, but Chinese has those in their own right.
    if not folded.encode("gb2312", "ignore"):
        folded = _converter("hk2s")(_converter("jp2t")(folded))
    return folded.translate(_STANDARD)


_CLEANED = CharacterMap(_clean_character)
_STANDARD = CharacterMap(_standard_character)
_SIMPLIFIED = CharacterMap(_simplify_character)
_VISIBLE = CharacterMap(lambda each: "" if unicodedata.category(each) == "Cf" else each)
_FOLDED = CharacterMap(_fold_character)


def clean(text: str) -> str:
    """One trimmed line with nothing invisible in it. Script and width stay as typed."""
    return unicodedata.normalize("NFC", _BREAKS.sub(" ", text).translate(_CLEANED)).strip()


def visible(text: str) -> str:
    """For showing and printing: without the characters that have no shape or turn text around."""
    return text if text.isprintable() else text.translate(_VISIBLE)


def half_width(text: str) -> str:
    return text.translate(_HALF_WIDTH)


def has_han(text: str) -> bool:
    return _HAN_CHARACTER.search(text) is not None


def standard(text: str) -> str:
    """Each look-alike as the character that it stands for: ⻓ as 长, the ○ of 一九六○ as 〇."""
    if not _STANDS_IN.search(text):
        return text
    return _NOUGHT.sub(lambda noughts: "〇" * len(noughts[0]), text.translate(_STANDARD))


def simplified(text: str) -> str:
    """Word by word, so that 乾隆 and 萧乾 stay while 乾杯 becomes 干杯."""
    if "乾" in text:
        return "乾".join(map(simplified, _DRY.sub("干", text).split("乾")))
    try:
        return _converter("t2s")(standard(text)) if "\0" not in text else text
    except (TypeError, UnicodeError):  # OpenCC cannot take a lone surrogate.
        return text


def one_for_one(text: str) -> str:
    """Simplified character by character, so that positions carry over."""
    return text.translate(_SIMPLIFIED)


def fold(text: str) -> str:
    """Simplified, lower-case letters and digits only.

    Character by character, so that the fold of a part is always part of the fold.
    """
    return text.translate(_FOLDED)
