"""Undoes what a spreadsheet does to a typed date. Anything else is left as it was typed."""

import re
from datetime import date, timedelta

from dossiers.base.phrases import Phrase
from dossiers.chinese.text import half_width
from dossiers.sheets.files.appearance import EXCEL_DAY_ZERO

_YEARS = range(1000, 2101)
# 1927 to 2064. A shorter number is more likely a mistyped year than a day count.
_DAY_COUNTS = range(10_000, 60_000)
MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_TIME = re.compile(r"[ t]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|[-+]\d\d:?\d\d)?$")
_NUMBER = re.compile(r"'?(\d{4,5}|\d{1,2},\d{3})(?:[.,]0+)?")
_DAY_COUNT_WITH_TIME = re.compile(r"(\d{5})\.\d+")
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)")
_YEAR_LAST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})")
_MONTH_NAMED = re.compile(r"(?:(\d\d?)[- ])?([a-z]{3})[a-z]*[- ](?:(\d\d?), )?(\d{4}|\d\d)")
_NO_YEAR = re.compile(rf"\d\d?月\d\d?日|\d\d?[-/]\d\d?|\d\d?[- ]({'|'.join(MONTHS)})")

Restored = tuple[str, Phrase | None]


def restore_date(text: str) -> Restored:
    """The date as a person would type it, and a warning if that took a guess."""
    plain = _TIME.sub("", half_width(text).lower())
    if _NO_YEAR.fullmatch(plain):
        # A spreadsheet stores it with the year in which it was typed.
        return text, Phrase("“%(text)s” shows no year, so it was kept without one.", text=text)
    try:
        if match := _NUMBER.fullmatch(plain) or _DAY_COUNT_WITH_TIME.fullmatch(plain):
            return _from_number(text, int(match[1].replace(",", "")))
        if match := _YEAR_FIRST.fullmatch(plain):
            return _from_day(text, date(*map(int, match.groups())))
        if match := _YEAR_LAST.fullmatch(plain):
            return _from_year_last(text, *map(int, match.groups()))
        if match := _MONTH_NAMED.fullmatch(plain):
            month = MONTHS.index(match[2]) + 1
            return _from_named_month(text, match[4], month, match[1] or match[3])
    except ValueError:
        pass
    return text, None


def _from_number(text: str, number: int) -> Restored:
    if number not in _DAY_COUNTS:
        return str(number), None
    day = (EXCEL_DAY_ZERO + timedelta(days=number)).isoformat()
    could_be_mistyped_year = 1900 <= number // 10 < 2100
    return _guess(text, day) if could_be_mistyped_year else (day, None)


def _from_day(text: str, day: date) -> Restored:
    # A year typed into a cell formatted as a date is taken for a day count: 1980 is 1905-06-02.
    day_count = (day - EXCEL_DAY_ZERO).days
    if day_count in _YEARS and day_count >= 1800:
        return _guess(text, str(day_count))
    return day.isoformat(), None


def _from_year_last(text: str, first: int, second: int, year: int) -> Restored:
    day = date(year, min(first, second), max(first, second))
    if day.day > 12 or day.day == day.month:
        return day.isoformat(), None
    return str(year), Phrase(
        "In “%(text)s” the day and the month cannot be told apart, so only the year was kept.",
        text=text,
    )


def _from_named_month(text: str, year: str, month: int, day: str | None) -> Restored:
    # Excel's own rule for a year of two digits.
    century = "" if len(year) == 4 else "19" if year >= "30" else "20"
    restored = date(int(century + year), month, int(day or 1)).isoformat()[: 10 if day else 7]
    return _guess(text, restored) if century else (restored, None)


def _guess(text: str, restored: str) -> Restored:
    return restored, Phrase(
        "The spreadsheet seems to have changed this date to “%(text)s”. "
        "It was read as %(date)s: check it.",
        text=text,
        date=restored,
    )
