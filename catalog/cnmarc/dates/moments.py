"""One point in time, with all that may stand around its year: 清光绪二十年岁次甲午仲春吉旦立."""

import re
from typing import NamedTuple

from dossiers.base.phrases import Phrase
from dossiers.chinese.years import (
    CYCLE,
    DIGIT,
    DYNASTY,
    EARLIEST,
    ERA,
    ERAS,
    LATEST,
    NUMERAL,
    Year,
    in_cycle,
    number,
)

_MONTH = "(?:0?[1-9]|1[0-2]|00)"
_DAY = "(?:[0-2]?[0-9]|3[01])"
_ENGLISH = (
    r"(?i:(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}|spring|summer|autumn|fall|"
    r"winter)\.?"
)
_SMALL = f"[{NUMERAL}]{{1,3}}"
_IN_THE_YEAR = (
    f"年度?|学年度?|(?:岁[次在])?{CYCLE}|(?<=[节庆秋])前夕|[农夏旧阴阳公新国西]历|[孟仲季初暮早晚新深盛立]?[春夏秋冬][季天节分至]?|"
    f"闰?(?:{_SMALL}|[正冬腊端杏桃槐榴蒲荷巧桂菊阳葭])月份?|初?{_SMALL}[日号时]|初{_SMALL}|"
    f"(?<=月){_SMALL}(?![{DIGIT}])|[上中下][旬浣澣]|[上下]半年|[上下]学期|第?{_SMALL}(?:季度|学期|期)|"
    "[初末底中终月日]|[吉谷穀朔望][日旦]|"
    "(?:国庆|元旦|元宵|清明|端午|端阳|七夕|中秋|重阳|除夕|劳动|儿童|妇女|青年|教师|建军|双十|五一|五四|"
    f"六一|七一|八一|十一|三八)节?|星期.|{_ENGLISH}"
)
_ACT = (
    f"第?{_SMALL}(?:版|次?印刷?|次修订)|[初再新]版|出版|发行|[翻油铅石重编刊复影付排]?印[刷制行发]?|"
    "[重新]?[刊刻镌修立订抄]|修订|[编绘摄]?制|[编撰写记摄绘书作订发版本稿]|整理|演出|首演|[颁公发]布|拍摄|"
    "[定初草]稿|内部|修改|通过|填[写报表]|签[发订]|收到?|[上下]午"
)
# Atomic, so that a long tail that fails at its end is not tried in every other way.
_TAIL = (
    rf"(?:年?[./\-、·,]{_MONTH}(?![0-9年])月?(?:[./\-、·,]{_DAY}(?![0-9]))?|"
    rf"(?:[、·.][{NUMERAL}]{{1,3}}(?<![0-9])){{1,2}})?(?>[,.]?(?:{_ACT}|{_IN_THE_YEAR}))*\.?"
)
_HEAD = (
    "(?:(?:出版|印刷|成文|发文|形成|演出)?(?:日期|时间):?|[印摄写作成编刊]于|时在|公元|公历|西[历元]|农历|©|"
    rf"(?:{_DAY}(?:st|nd|rd|th)?[.\-]?)?{_ENGLISH}(?:{_DAY}(?:st|nd|rd|th)?[.,]+)?[,\-]?|"
    rf"(?:{_DAY}[./]){{1,2}}|{_DAY}-{_DAY}-)?"
)
_WESTERN = re.compile(f"{_HEAD}([{DIGIT}]{{4}})(?![{DIGIT}]){_TAIL}")
_IN_DIGITS = re.compile("([0-9]{4})(?:0[0-9]|1[0-2])(?:[0-2][0-9]|3[01])?")
_IN_WORDS = re.compile(f"{_HEAD}一千([{NUMERAL}]{{2,6}})(?=年){_TAIL}")
_OF_ERA = re.compile(
    f"{_HEAD}{DYNASTY}(?P<era>{ERA}|民)(?:(?P<count>[{NUMERAL}]{{1,5}})(?![{NUMERAL}月])年?(?!-[0-9]+$))?"
    rf"(?:,?\(?(?:岁[次在])?(?P<cycle>{CYCLE})年?\)?)?{_TAIL}"
)
_TWO_DIGITS = re.compile(f"'?([{NUMERAL}]{{2,3}})(?=年|[./][0-9]){_TAIL}")
_GLOSSED = re.compile(r"([^\[\]()]+)(?:\[([^\[\]]+)\]|\(([^()]+)\))(.*)")
_WITHIN_A_YEAR = re.compile(rf"(?:{_MONTH}\.)?{_DAY}|(?:{_SMALL})?(?>{_IN_THE_YEAR}|{_ACT})+")
_LAST_OF_REPUBLIC = 1949


class Moment(NamedTuple):
    """`wording` is for a year that 210$d gives as it stands, such as 1926(民国15)."""

    year: Year
    wording: str = ""
    doubt: Phrase | None = None
    others: tuple[Year, ...] = ()

    def __str__(self) -> str:
        return self.wording or str(self.year)


def moment(text: str) -> Moment | None:
    return _western(text) or _of_era(text) or _glossed(text)


def is_within_a_year(text: str) -> bool:
    """A month or a day, as ends the range 1983年5月至8月."""
    return "年" not in text.replace("半年", "") and bool(_WITHIN_A_YEAR.fullmatch(text))


def short_year(text: str) -> int:
    """The 85 of 八五年五月 or of 85.5; 0 if the text is no such thing."""
    found = _TWO_DIGITS.fullmatch(text)
    return value if found and (value := number(found[1])) < 100 else 0


def _western(text: str) -> Moment | None:
    if found := _WESTERN.fullmatch(text) or _IN_DIGITS.fullmatch(text):
        value = number(found[1])
    elif found := _IN_WORDS.fullmatch(text):
        value = 1000 + (number(found[1]) or -1)
    else:
        return None
    return Moment(Year(value)) if EARLIEST <= value <= LATEST else None


def _of_era(text: str) -> Moment | None:
    found = _OF_ERA.fullmatch(text)
    if not found or not (found["count"] or found["cycle"]):
        return None
    era, cycle = "民国" if found["era"] == "民" else found["era"], found["cycle"]
    first, length = ERAS[era]
    if not found["count"]:
        return _of_cycle(era, cycle)
    count = number(found["count"])
    if not 1 <= count <= length:
        return None
    year = Year(first + count - 1, era, str(count))
    if cycle and not in_cycle(cycle, year.value, year.value):
        doubt = Phrase("%(year)s was not a %(cycle)s year.", year=year, cycle=cycle)
        named = _of_cycle(era, cycle)
        return Moment(year, doubt=doubt, others=(named.year,) if named else ())
    return Moment(year)


def _of_cycle(era: str, cycle: str) -> Moment | None:
    first, length = ERAS[era]
    values = in_cycle(cycle, first, first + min(length, 110) - 1)
    if not values:
        return None
    year, *others = (Year(value, era, cycle) for value in values)
    if not others or (era == "民国" and year.value <= _LAST_OF_REPUBLIC):
        return Moment(year)
    doubt = Phrase("%(era)s has more than one %(cycle)s year.", era=era, cycle=cycle)
    return Moment(year, doubt=doubt, others=tuple(others))


def _glossed(text: str) -> Moment | None:
    """A year with the same year in brackets: 民国二十六年四月[1937.4], 1926(民国15)年5月."""
    found = _GLOSSED.fullmatch(text)
    if not found:
        return None
    outside, inside = found[1] + found[4], found[2] or found[3]
    outer, inner = (_western(each) or _of_era(each) for each in (outside, inside))
    if outer and inner:
        if inner.year.value in (year.value for year in outer.others) and outer.year.era:
            return Moment(outer.year._replace(value=inner.year.value))
        if outer.year.value != inner.year.value:
            return None
        if outer.year.era or not inner.year.era:
            return Moment(outer.year)
        return Moment(outer.year, f"{outer.year}({inner.year.era}{inner.year.nth})")
    known, other = (outer, inside) if outer else (inner, outside)
    if not known or not is_within_a_year(other.replace("年", "")):
        return None
    if cycle := re.search(CYCLE, other):
        if not in_cycle(cycle[0], known.year.value, known.year.value):
            return None
        return known if outer else Moment(known.year, f"{cycle[0]} [{known.year.value}]")
    return known if outer and not other.isdigit() else None
