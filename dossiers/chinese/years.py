"""One year as Chinese documents give it: 1983, 一九八三年, 民国廿五年, 光绪甲午."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from dossiers.chinese.text import half_width, one_for_one

# Each era's first year, and how many years it ran.
ERAS = {
    name: (int(first), int(length))
    for name, first, length in re.findall(
        r"(\w+) (\d+) (\d+)",
        """洪武 1368 35, 建文 1399 4, 永乐 1403 22, 洪熙 1425 1, 宣德 1426 10, 正统 1436 14,
        景泰 1450 8, 天顺 1457 8, 成化 1465 23, 弘治 1488 18, 正德 1506 16, 嘉靖 1522 45,
        隆庆 1567 6, 万历 1573 48, 泰昌 1620 1, 天启 1621 7, 崇祯 1628 17, 弘光 1645 1,
        隆武 1645 2, 永历 1647 37, 天命 1616 11, 天聪 1627 10, 崇德 1636 8, 顺治 1644 18,
        康熙 1662 61, 雍正 1723 13, 乾隆 1736 60, 嘉庆 1796 25, 道光 1821 30, 咸丰 1851 11,
        同治 1862 13, 光绪 1875 34, 宣统 1909 3, 太平天国 1851 14, 民国 1912 200, 洪宪 1916 1,
        大同 1932 3, 康德 1934 12, 明治 1868 45, 大正 1912 15, 昭和 1926 64, 平成 1989 31,
        令和 2019 50""",
    )
}
STEMS, BRANCHES = "甲乙丙丁戊己庚辛壬癸", "子丑寅卯辰巳午未申酉戌亥"
EARLIEST, LATEST = 1000, 2999

# Noughts as they are typed and printed, and the forms that deeds and receipts use.
DIGITS = str.maketrans(
    "〇零○◯ОоΟοOo一二三四五六七八九壹贰叁肆伍陆柒捌玖", "0000000000123456789123456789"
)
_TENS = str.maketrans({"廿": "2十", "念": "2十", "卅": "3十", "卌": "4十", "拾": "十", "佰": "百"})
DIGIT = f"0-9{''.join(map(chr, DIGITS))}"
NUMERAL = f"{DIGIT}十廿念卅卌拾百佰元"
CYCLE = f"[{STEMS}][{BRANCHES}]"
DYNASTY = "(?:中华|[大皇前]?[清明][朝代]?|南明|伪?满洲?国?|伪|日本?)?"
ERA = f"(?:{'|'.join(ERAS)})"

_COUNT = re.compile(r"(?:([1-9])百0?)?(?:([1-9]?)十)?([1-9]?)")
_IN_TEXT = re.compile(
    rf"(?P<era>{ERA}) ?(?:(?P<count>[{NUMERAL}]{{1,5}}) ?年|(?:岁[次在])?(?P<cycle>{CYCLE}))"
    rf"|(?<![{DIGIT}])(?P<western>[{DIGIT}]{{4}})(?= ?年|[./-][01]?[0-9](?![0-9]))"
)


class Year(NamedTuple):
    """`era` and `nth` are as 210$d gives them, in the script that was typed: 民國 and 15."""

    value: int
    era: str = ""
    nth: str = ""

    def __str__(self) -> str:
        return f"{self.era}{self.nth} [{self.value}]" if self.era else str(self.value)


class Dated(NamedTuple):
    """Where a year stands in a text."""

    start: int
    end: int
    year: Year


def number(numeral: str) -> int:
    """0 if it is none."""
    if numeral == "元":
        return 1
    digits = numeral.translate(DIGITS).translate(_TENS)
    if digits.isascii():
        return int(digits[:9]) if digits.isdigit() else 0
    if not (found := _COUNT.fullmatch(digits)):
        return 0
    hundreds, tens, units = found.groups()
    return int(hundreds or 0) * 100 + (0 if tens is None else int(tens or 1) * 10) + int(units or 0)


def in_cycle(cycle: str, first: int, last: int) -> list[int]:
    """The years that bear a name of the sixty-year cycle, such as 甲午."""
    place = (STEMS.index(cycle[0]), BRANCHES.index(cycle[1]))
    return [year for year in range(first, last + 1) if ((year - 4) % 10, (year - 4) % 12) == place]


def dates_in(text: str) -> Iterator[Dated]:
    """The years that running text names, such as that read from a page."""
    for found in _IN_TEXT.finditer(one_for_one(half_width(text))):
        if found["western"]:
            if EARLIEST <= (value := number(found["western"])) <= 2100:
                yield Dated(*found.span(), Year(value))
            continue
        first, length = ERAS[found["era"]]
        era = text[found.start("era") : found.end("era")]
        if found["cycle"]:
            for value in in_cycle(found["cycle"], first, first + length - 1)[:1]:
                yield Dated(*found.span(), Year(value, era, found["cycle"]))
        elif 1 <= (count := number(found["count"])) <= length:
            yield Dated(*found.span(), Year(first + count - 1, era, str(count)))
