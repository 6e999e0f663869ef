"""Cleaning what people type or paste, and folding it for comparison."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache

from opencc import OpenCC

HAN = "〇\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af"

_HAN_CHARACTER = re.compile(f"[{HAN}]")
_BREAKS = re.compile(r"(?<! ) *[\t\n\v\f\r\x85\u2028\u2029]\s*")
_HALF_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {0x3000: 0x20}


class CharacterMap(dict[int, str]):
    """A `str.translate` table that works each character out the first time it is met."""

    def __init__(self, convert: Callable[[str], str]) -> None:
        self.convert = convert

    def __missing__(self, code: int) -> str:
        self[code] = converted = self.convert(chr(code))
        return converted


@cache
def _converter(name: str) -> OpenCC:
    return OpenCC(name)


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


def _fold_character(character: str) -> str:
    plain = [part for part in unicodedata.normalize("NFKD", character).lower() if part.isalnum()]
    kept = unicodedata.normalize("NFC", "".join(plain))
    return str(_converter("hk2s").convert(kept)) if has_han(kept) else kept


def _simplify_character(character: str) -> str:
    converted = simplified(character)
    return converted if len(converted) == 1 and character not in "著乾" else character


_SIMPLIFIED = CharacterMap(_simplify_character)
_VISIBLE = CharacterMap(lambda each: "" if unicodedata.category(each) == "Cf" else each)
_CLEANED = CharacterMap(_clean_character)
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


def simplified(text: str) -> str:
    """Word by word, so that 乾隆 stays while 乾杯 becomes 干杯."""
    try:
        return str(_converter("t2s").convert(text)) if "\0" not in text else text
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
