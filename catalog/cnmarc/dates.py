"""Dates as people write them, turned into 210$d and 100$a/8-16."""

import re
from functools import lru_cache
from typing import NamedTuple

import cn2an

from dossiers.chinese.text import half_width, simplified

UNKNOWN_DATE = "[出版年不详]"

# Each era's first year, and how many years it ran.
ERAS = {
    "天命": (1616, 11),
    "天聪": (1627, 10),
    "崇德": (1636, 8),
    "顺治": (1644, 18),
    "康熙": (1662, 61),
    "雍正": (1723, 13),
    "乾隆": (1736, 60),
    "嘉庆": (1796, 25),
    "道光": (1821, 30),
    "咸丰": (1851, 11),
    "同治": (1862, 13),
    "光绪": (1875, 34),
    "宣统": (1909, 3),
    "民国": (1912, 200),
    "康德": (1934, 12),
    "昭和": (1926, 64),
}

_DIGITS = str.maketrans("〇零○Oo一二三四五六七八九", "00000123456789")
_NUMERAL = "0-9〇零○Oo一二三四五六七八九十廿卅百元正冬腊"
_MONTH_AND_DAY = (
    rf"(?:年(?:[春夏秋冬初末底]|闰?[{_NUMERAL}]+月(?:初?[{_NUMERAL}]+[日号]?)?)?"
    r"|[./-](?:0?[1-9]|1[0-2])(?:[./-][0-3]?[0-9])?)?"
)
_YEAR = re.compile(rf"(?:公元)?([0-9〇零○Oo一二三四五六七八九]{{4}}){_MONTH_AND_DAY}")
_ERA_YEAR = re.compile(
    rf"(?:中华|大?清|伪满?|日本?)?({'|'.join(ERAS)})([{_NUMERAL}]+){_MONTH_AND_DAY}"
    r"(?:[\[(]([0-9]{4})年?[\])])?"
)
_DECADE = re.compile(r"([12][0-9]{2})(?:[?Xx-]\??|0年代|0s)")
_DECADE_OF_CENTURY = re.compile(r"(1[0-9]|2[01])世纪([0-9])0年代")
_CENTURY = re.compile(r"([12][0-9])(?:\?\?|--\??)")
_GUESS = re.compile(r"(?:大?约|ca?\.)(.+)|(.+?)(?:\?|左右|前后)")
_QUALIFIED = re.compile(r"([0-9]{4})(\[(?:发行|版权|印刷)\])")
_PRINTING = re.compile(r"\([^()]*印[^()]*\)$")
_RANGE_MARK = re.compile(r"[-~—–－至到]+")


class PublicationDate(NamedTuple):
    statement: str
    coded: str


class _Year(NamedTuple):
    value: int
    era_statement: str = ""

    def __str__(self) -> str:
        return f"{self.era_statement} [{self.value}]" if self.era_statement else str(self.value)


@lru_cache(maxsize=4096)
def parse_date(typed: str) -> PublicationDate | None:
    """None if the text is no date that we can read. A statement reads as itself."""
    text = "".join(half_width(typed).split())
    if simplified(text).strip("[]") in ("", "不详", "出版年不详", "未知", "无"):
        return PublicationDate(UNKNOWN_DATE, "u" + " " * 8)
    if printing := _PRINTING.search(text):
        date = _parse(text[: printing.start()])
        return date and date._replace(statement=date.statement + printing[0])
    if qualified := _QUALIFIED.fullmatch(text):
        return PublicationDate(text, f"d{qualified[1]}    ")
    if text.startswith("[") and text.endswith("]") and text.count("[") == 1:
        date = _parse(text[1:-1])
        return date and date._replace(statement=f"[{date.statement.strip('[]')}]")
    return _parse(text)


def _parse(text: str) -> PublicationDate | None:
    plain = simplified(text)
    if year := _year(text):
        return PublicationDate(str(year), f"d{year.value}    ")
    if match := _DECADE.fullmatch(plain.translate(_DIGITS)):
        return _uncertain(match[1])
    if match := _DECADE_OF_CENTURY.fullmatch(plain):
        return _uncertain(f"{int(match[1]) - 1:02}{match[2]}")
    if match := _CENTURY.fullmatch(plain):
        return _uncertain(match[1])
    if (match := _GUESS.fullmatch(plain)) and (year := _year(match[1] or match[2])):
        return PublicationDate(f"[{year.value}?]", f"d{year.value}    ")
    for mark in _RANGE_MARK.finditer(text):
        if found := _range(text[: mark.start()], text[mark.end() :]):
            return found
    return None


def _uncertain(known_digits: str) -> PublicationDate:
    return PublicationDate(
        f"[{known_digits.ljust(4, '?')}]",
        f"f{known_digits.ljust(4, '0')}{known_digits.ljust(4, '9')}",
    )


def _range(first_text: str, last_text: str) -> PublicationDate | None:
    first = _year(first_text)
    if not first:
        return None
    if last_text in ("", "今"):
        return PublicationDate(f"{first}-", f"g{first.value}9999")
    last = _year(last_text) or _year(first.era_statement[:2] + last_text)
    if not last or last.value < first.value:
        return None
    if last.value == first.value:
        return PublicationDate(str(first), f"d{first.value}    ")
    return PublicationDate(f"{first}-{last}", f"g{first.value}{last.value}")


def _year(text: str) -> _Year | None:
    plain = simplified(text)
    if match := _YEAR.fullmatch(plain):
        value = int(match[1].translate(_DIGITS))
        return _Year(value) if 1000 <= value <= 2100 else None
    match = _ERA_YEAR.fullmatch(plain)
    if not match:
        return None
    first_year, length = ERAS[match[1]]
    count = _number(match[2])
    value = first_year + count - 1
    if not 1 <= count <= length or match[3] not in (None, str(value)):
        return None
    return _Year(value, f"{text[match.start(1) : match.end(1)]}{count}")


def _number(numeral: str) -> int:
    if numeral == "元":
        return 1
    digits = numeral.translate(_DIGITS)
    if digits.isascii():
        return int(digits[:9])
    try:
        return int(cn2an.cn2an(numeral.replace("廿", "二十").replace("卅", "三十"), "smart"))
    except (ValueError, KeyError):
        return 0
