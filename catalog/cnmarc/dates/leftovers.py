"""The most that can be said of a date that is in no form that we know."""

import re

from catalog.cnmarc.dates.moments import moment, short_year
from catalog.cnmarc.dates.values import ReadDate, between, guessed, running, single
from dossiers.base.phrases import Phrase
from dossiers.chinese.years import CYCLE, DIGIT, ERA, ERAS, Year, dates_in, in_cycle, number

_FOUR_DIGITS = re.compile(f"(?<![{DIGIT}])[{DIGIT}]{{4}}(?![{DIGIT}])")
_TWO_YEARS = re.compile("((?:19|20)[0-9]{2})((?:19|20)[0-9]{2})")
_LISTED = re.compile("[、,;和及]")
_BEFORE_OR_AFTER = re.compile("[前后]夕?$|不[早晚迟]于")
_CYCLES_OFFERED = (1840, 2019)
_LAST_YEAR_OF_REPUBLIC = 38


def leftover(text: str) -> ReadDate:
    """The doubt is None where there is nothing to say but that it cannot be read."""
    if short := short_year(text):
        return _without_century(short)
    if found := _TWO_YEARS.fullmatch(text):
        text = f"{found[1]}-{found[2]}"
    years = _years(text)
    if not years:
        return ReadDate(None, alternatives=_offers(text))
    first, last = years[0], years[-1]
    if _BEFORE_OR_AFTER.search(text):
        return ReadDate(None, alternatives=(f"[{last.value}?]",))
    if len(years) == 1:
        if re.search(ERA, text) and not first.era:  # The era's year is impossible.
            return ReadDate(None, alternatives=(str(first),))
        return guessed(single(first, first.value), Phrase("Only the year could be read."))
    several = Phrase("More than one year is given.")
    if "或" in text:
        statement = f"[{first.value}?-{last.value}?]"
        return guessed(between(statement, first.value, last.value), several, *years)
    whole = running(f"{first}-{last}", first.value, last.value)
    if all(map(moment, _LISTED.split(text))) or found:
        return guessed(whole, several, *years)
    if "版" in text or "印" in text:  # What is in hand is the latest edition.
        return guessed(single(last, last.value), several, *years)
    return ReadDate(None, alternatives=(*map(str, years), f"{first}-{last}"))


def _years(text: str) -> list[Year]:
    found = {value: Year(value) for each in _FOUR_DIGITS.findall(text) if (value := number(each))}
    found |= {dated.year.value: dated.year for dated in dates_in(re.sub(r"(?=\[)", "年", text))}
    return [year for value, year in sorted(found.items()) if 1368 <= value <= 2100]


def _without_century(short: int) -> ReadDate:
    western, republican = Year(1900 + short), Year(ERAS["民国"][0] + short - 1, "民国", str(short))
    doubt = Phrase("The century is not given.")
    if short > _LAST_YEAR_OF_REPUBLIC:
        return guessed(single(western, western.value), doubt)
    if short < 25:
        return guessed(single(2000 + short, 2000 + short), doubt, republican, western)
    return guessed(single(republican, republican.value), doubt, western)


def _offers(text: str) -> tuple[str, ...]:
    if cycle := re.search(CYCLE, text):
        return tuple(f"{cycle[0]} [{year}]" for year in in_cycle(cycle[0], *_CYCLES_OFFERED))
    if found := re.fullmatch("([0-9]{2})(?:[01][0-9][0-3][0-9])?", text):
        return (f"19{found[1]}",)
    return ()
