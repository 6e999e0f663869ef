"""Leaf counts and sizes, as people type them."""

import re
from decimal import Decimal

from dossiers.base.limits import VOLUME_CAPACITY
from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal
from dossiers.chinese.text import clean, half_width

LEAF_UNIT = r"(?:[页頁张張叶葉]|leaves|leaf|sheets?|pages?|pp?\.?)"
_COUNT = re.compile(
    rf"'?(?:共|[计計])? ?([-+−]?\d[\d.,]{{0,20}}(?:e[-+]?0?\d)?"
    r"|[零一二两兩三四五六七八九十百]{1,6})"
    rf" ?{LEAF_UNIT}?",
    re.IGNORECASE,
)
_THOUSANDS = re.compile(r"\d{1,3}(,\d{3})+(\.\d+)?")
_CHINESE_DIGITS = dict(zip("零一二三四五六七八九两兩", [*range(10), 2, 2], strict=True))
_CHINESE_NUMBER = re.compile("(?:([^十百])百零?)?(?:([^十百])?(十))?([^十百])?")
_LENGTH = r"(\d{1,4}(?:[.,]\d{1,15})?(?:e\+?0?\d)?)(cm|mm|厘米|釐米|公分|毫米|㎝|㎜)?"
_SIZE = re.compile(
    rf"'?(?:高度?:?)?{_LENGTH}(?:[x×*✕╳,]?(?:(?<=[x×*✕╳])|[宽寬]度?:?){_LENGTH})?\.?"
)
_MILLIMETRES = ("mm", "毫米", "㎜")
_LONGEST_SIDE_CM = 200


def excerpt(text: str) -> str:
    """Enough of a cell to recognise it by in a message."""
    return text if len(text) <= 40 else text[:40] + "…"


def count_in(text: str) -> Decimal | None:
    """The number in `12`, `１２页` or `十二张`, whether or not an item may have so many."""
    match = _COUNT.fullmatch(half_width(text))
    if not match:
        return None
    number = match[1].replace("−", "-")
    if number[0] in "十百" or number[0] in _CHINESE_DIGITS:
        return _chinese_number(number)
    number = number.replace(",", "" if _THOUSANDS.fullmatch(number) else ".")
    return Decimal(number) if number.count(".") <= 1 else None


def _chinese_number(text: str) -> Decimal | None:
    match = _CHINESE_NUMBER.fullmatch(text)
    if not match:
        return None
    hundreds, tens, units = (_CHINESE_DIGITS.get(match[group], 0) for group in (1, 2, 4))
    return Decimal(hundreds * 100 + (tens or bool(match[3])) * 10 + units)


def parse_leaves(text: str) -> int:
    text = clean(text)
    if not text:
        raise Refusal(Phrase("Type the number of leaves, such as 12."), field="leaves")
    count = count_in(text)
    if count is None or count < 1 or count != count.to_integral_value():
        raise Refusal(
            Phrase(
                "“%(text)s” is not a number of leaves. Type a whole number from 1 to %(most)s.",
                text=excerpt(text),
                most=VOLUME_CAPACITY,
            ),
            field="leaves",
        )
    if count > VOLUME_CAPACITY:
        raise Refusal(
            Phrase(
                "An item of %(leaves)s leaves is not loose material: the most is %(most)s. "
                "Check the count, or catalogue it on its own.",
                leaves=int(count),
                most=VOLUME_CAPACITY,
            ),
            field="leaves",
        )
    return int(count)


def parse_size(text: str, *, in_millimetres: bool = False) -> tuple[Decimal, Decimal | None]:
    """Height and width in centimetres. A unit on either side stands for both."""
    match = _SIZE.fullmatch(half_width(text).lower().replace(" ", ""))
    if match:
        height, height_unit, width, width_unit = match.groups()
        usual_unit = width_unit or height_unit or ("mm" if in_millimetres else "cm")
        sides = [
            _centimetres(number, unit or usual_unit)
            for number, unit in ((height, height_unit), (width, width_unit))
            if number
        ]
        if all(0 < side <= _LONGEST_SIDE_CM for side in sides):
            return sides[0], sides[1] if width else None
    raise Refusal(
        Phrase(
            "“%(text)s” is not a size. Type the height in centimetres, such as 31, "
            "or height×width, such as 31×22.",
            text=excerpt(text),
        )
    )


def _centimetres(number: str, unit: str) -> Decimal:
    length = Decimal(number.replace(",", ".")) / (10 if unit in _MILLIMETRES else 1)
    return Decimal(f"{round(length, 4).normalize():f}")
