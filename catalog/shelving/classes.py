"""The syntax and shelf order of 中国图书馆分类法 class numbers."""

import re
from functools import lru_cache

from dossiers.chinese.text import half_width

_LETTERS = r"(?:T[BDEFGHJKLMNPQSUV]|[A-KN-VXZ])"
_DIGITS = r"(?:[0-9]{3}\.)*[0-9]{1,3}"
# After a mark, digits are seen both with and without their dots.
_LOOSE_DIGITS = r"[0-9]+(?:\.[0-9]+)*"
_AUXILIARY = rf'(?:[-=]{_LOOSE_DIGITS}|\({_LOOSE_DIGITS}\)|"{_LOOSE_DIGITS}"|<{_LOOSE_DIGITS}>)'
# A programming language or a product goes by its initials: TP312JA, TP312C++.
_PRODUCT = rf"TP3[0-9]{{2}}(?:\.{_DIGITS})?[A-Z]{{1,4}}[0-9]?(?:\+\+|#)?"
# DF is the alternative schedule for law; a final "a" marks a recommended work.
_SINGLE = rf"(?:{_PRODUCT}|(?:DF|{_LETTERS})(?:{_DIGITS})?a?){_AUXILIARY}*"
_CLASS_NUMBER = re.compile(rf"{_SINGLE}(?:[:+]{_SINGLE})*")
_MAIN_DIGITS = re.compile(r"(?<=[A-Z])[0-9][0-9.]*")
_TYPED_MARKS = str.maketrans("。·—–“”〈〉《》", '..--""<><>', " ")

# Each mark sorts before every digit, in the order that the scheme prescribes.
_SHELF_MARKS = str.maketrans('a-("=<:+', "\"#$%&'()", ".)>")


def is_class_number(text: str) -> bool:
    return _CLASS_NUMBER.fullmatch(text) is not None


def tidy_class_number(typed: str) -> str:
    """Put right what has only one reading: width, case and the dots."""
    text = half_width(typed).translate(_TYPED_MARKS)
    text = re.sub(r"(?<![0-9])[a-z]|[b-z]|a(?=[A-Za-z])", lambda letter: letter[0].upper(), text)
    return _MAIN_DIGITS.sub(lambda digits: _dotted(digits[0].replace(".", "")), text)


def _dotted(digits: str) -> str:
    return ".".join(digits[start : start + 3] for start in range(0, len(digits), 3))


@lru_cache(maxsize=4096)
def class_key(class_number: str) -> str:
    """Digits compare one by one, as decimals do."""
    return class_number.translate(_SHELF_MARKS)
