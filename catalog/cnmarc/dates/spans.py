"""Dates with two ends, and dates that whoever typed them was unsure of."""

import re

from catalog.cnmarc.dates.moments import Moment, is_within_a_year, moment, short_year
from catalog.cnmarc.dates.values import ReadDate, between, guessed, running, single
from dossiers.base.phrases import Phrase
from dossiers.chinese.years import DIGIT, NUMERAL, Year, number

_ABOUT = re.compile(r"(?:大?约|疑为?|估计|可能是?|(?i:circa|ca?\.?))(.+?)(?:\?|左右|前后)?")
_OR_SO = re.compile(r"(.+?)(?:\?年?|\(\?\)|\[\?\]|左右|前后)")
_OPEN = re.compile("(.+?)(?:-今?|-现在|起|以来|迄今)")
_MONTH_OR_END = re.compile("([0-9]{4})-(0[1-9]|1[0-2])")
_TWO_DIGITS = re.compile(f"[{DIGIT}]{{2}}")
_HAS_MONTH = re.compile(f"[月春夏秋冬]|[{NUMERAL}][./][0-9]|[0-9]{{4}}-[0-9]{{1,2}}-")


def span(text: str) -> ReadDate | None:
    return _month_or_end(text) or _single(text) or _range(text) or _open(text)


def _bare(text: str) -> tuple[str, bool]:
    """Without the words that make it approximate, and whether there were any."""
    found = _ABOUT.fullmatch(text) or _OR_SO.fullmatch(text)
    return (found[1], True) if found else (text, False)


def _carrying_doubt(read: ReadDate, *ends: Moment) -> ReadDate:
    for end in ends:
        if end.doubt:
            return guessed(read, end.doubt, *(end.others if len(ends) == 1 else ()))
    return read


def _single(text: str) -> ReadDate | None:
    bare, about = _bare(text)
    if not (when := moment(bare)):
        return None
    return _carrying_doubt(
        single(f"[{when.year.value}?]" if about else when, when.year.value), when
    )


def _month_or_end(text: str) -> ReadDate | None:
    found = _MONTH_OR_END.fullmatch(text)
    if not found or found[2] <= found[1][2:] or not moment(found[1]):
        return None
    year = found[1]
    doubt = Phrase("“%(end)s” may be a month or the last year.", end=found[2])
    return guessed(single(year, int(year)), doubt, f"{year}-{year[:2]}{found[2]}")


def _open(text: str) -> ReadDate | None:
    found = _OPEN.fullmatch(text)
    first = moment(found[1]) if found else None
    return first and _carrying_doubt(running(f"{first}-", first.year.value, 9999), first)


def _range(text: str) -> ReadDate | None:
    whole = re.sub("(?:期间|间|止)$", "", text.removeprefix("自").removeprefix("从"))
    for mark in re.finditer("起?-|/", whole):
        before, first_about = _bare(whole[: mark.start()])
        after, last_about = _bare(whole[mark.end() :].removesuffix("学年"))
        first = moment(before)
        last = first and _last(first, before, after)
        if not first or not last or last.year.value < first.year.value:
            continue
        if _ABOUT.fullmatch(whole) or whole.endswith(("左右", "前后")):
            first_about = last_about = True
        return _carrying_doubt(_joined(first, last, (first_about, last_about)), first, last)
    return None


def _joined(first: Moment, last: Moment, about: tuple[bool, bool]) -> ReadDate:
    start, end = first.year.value, last.year.value
    if start == end:
        return single(f"[{start}?]" if any(about) else first, start)
    if any(about):
        return between(f"[{start}{'?' * about[0]}-{end}{'?' * about[1]}]", start, end)
    return running(f"{first}-{last}", start, end)


def _last(first: Moment, before: str, after: str) -> Moment | None:
    """The end of a range leaves out what it shares with the start."""
    if last := moment(after):
        return last
    year, has_month = first.year, _HAS_MONTH.search(before)
    if has_month and is_within_a_year(after):
        if year.era and (other := moment(year.era + after)) and "月" not in after:
            doubt = Phrase("“%(end)s” may be a month or the last year.", end=after)
            return first._replace(doubt=doubt) if other.year.value > year.value else first
        return first
    if year.era:
        return moment(year.era + after)
    if short := number(after) if _TWO_DIGITS.fullmatch(after) else short_year(after):
        value = year.value // 100 * 100 + short
        # 1998-02 is February, and has been taken for that by now; 1998至02年 ends in 2002.
        value += 100 * (value < year.value and year.value % 100 - short > 70)
        return Moment(Year(value))
    return None
