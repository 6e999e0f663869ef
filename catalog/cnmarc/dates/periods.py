"""Times longer than a year: decades, centuries, reigns and the periods that people name."""

import re

from catalog.cnmarc.dates.values import ReadDate, between, guessed
from dossiers.base.phrases import Phrase
from dossiers.chinese.years import DIGIT, DIGITS, DYNASTY, ERA, ERAS, NUMERAL, number

_PART = "(?:[初中末早晚前后]{1,2}[期叶年]?|[上下]半[叶期])"
_CENTURY = f"(?P<century>上个?|本|[{NUMERAL}]{{2,3}})世纪"
_TENS = f"[{DIGIT}](?:[0〇零○十]|(?=[{DIGIT}]十))"
_DECADES = re.compile(
    f"(?:{_CENTURY}|(?P<hundreds>[{DIGIT}]{{2}}))?(?P<first>{_TENS}|[{DIGIT}](?=、))(?:(?:年代)?{_PART}?"
    f"[-、]?(?P<later_hundreds>[{DIGIT}]{{2}})?(?P<last>{_TENS}))?(?:年代|'?s){_PART}?间?"
)
_BLANKED = re.compile(f"([{DIGIT}]{{3}})[?Xx×*_□-]\\??年?|([{DIGIT}]{{2}})[?Xx×*_□-]{{2}}\\??年?")
_BLANKED_RANGE = re.compile(r"([12][0-9]{2})\?-([12][0-9]{2})\?")
_WHOLE_CENTURY = re.compile(f"{_CENTURY}({_PART})?")
_WHOLE = "(?:年间|时期|时代|期间|间|朝)?"
_REIGN = re.compile(f"{DYNASTY}({ERA})(?:{_WHOLE}|({_PART}))")
_NAMED = re.compile(f"(.+?)(?:{_WHOLE}|({_PART}))")

_DYNASTIES = {"明": (1368, 1644), "清": (1644, 1911)}
# No standard fixes these bounds, so each is only a guess.
_PERIODS = {
    name: (int(first), int(last))
    for names, first, last in re.findall(
        r"(\S+) (\d+) (\d+)",
        """清末|晚清 1840 1911  清末民初 1900 1920  民初 1912 1920  明末清初 1620 1680
        抗战|抗日战争|沦陷 1937 1945  解放战争 1946 1949  解放前|建国前 1912 1949
        解放初|建国初|解放初期|建国初期 1949 1956  土改 1950 1953  抗美援朝 1950 1953
        大跃进 1958 1960  文革|文化大革命 1966 1976  改革开放初|改革开放初期 1978 1985""",
    )
    for name in names.split("|")
}


def period(text: str) -> ReadDate | None:
    return _decades(text) or _century(text) or _reign(text) or _named(text)


def _blanked(digits: str) -> ReadDate | None:
    if digits[0] not in "12":
        return None
    first, last = int(digits.ljust(4, "0")), int(digits.ljust(4, "9"))
    return between(f"[{digits.ljust(4, '?')}]", first, last)


def _hundreds(century: str) -> int:
    """Whoever wrote 本世纪 of a decade, on paper old enough to be here, meant the last."""
    return 19 if century[0] in "上本" else number(century) - 1


def _decades(text: str) -> ReadDate | None:
    if found := _BLANKED.fullmatch(text):
        return _blanked((found[1] or found[2]).translate(DIGITS))
    if found := _BLANKED_RANGE.fullmatch(text):
        first, last = int(found[1]), int(found[2])
    elif found := _DECADES.fullmatch(text):
        hundreds = _hundreds(found["century"]) if found["century"] else 19
        hundreds = number(found["hundreds"] or "") or hundreds
        first = hundreds * 10 + number(found["first"][0])
        hundreds = number(found["later_hundreds"] or "") or hundreds
        last = hundreds * 10 + number((found["last"] or found["first"])[0])
    else:
        return None
    if not 100 <= first <= last <= 299:
        return None
    statement = f"[{first}?]" if first == last else f"[{first}?-{last}?]"
    read = between(statement, first * 10, last * 10 + 9)
    if found.re is _DECADES and not (found["century"] or found["hundreds"]) and first < 193:
        return guessed(read, Phrase("The century is not given."), f"[{first + 10}?]")
    return read


def _century(text: str) -> ReadDate | None:
    found = _WHOLE_CENTURY.fullmatch(text)
    if not found or not 10 <= (hundreds := _hundreds(found[1])) <= 29:
        return None
    read = _blanked(str(hundreds))
    return _roughly(read, text) if read and found[2] else read


def _reign(text: str) -> ReadDate | None:
    if not (found := _REIGN.fullmatch(text)):
        return None
    first, length = ERAS[found[1]]
    last = 1949 if found[1] == "民国" else first + length - 1
    read = _span(text[found.start(1) :], first, last)
    return _roughly(read, text) if found[2] else read


def _named(text: str) -> ReadDate | None:
    bare = re.sub('[“”"]', "", text)
    if not (found := _NAMED.fullmatch(bare)):
        return None
    if span := _PERIODS.get(bare) or _PERIODS.get(found[1]):
        return _roughly(_span(bare, *span), text)
    if span := _DYNASTIES.get(found[1].removesuffix("代").removeprefix("大")):
        return _roughly(_span(bare, *span), text) if found[2] else _span(bare, *span)
    return None


def _span(name: str, first: int, last: int) -> ReadDate:
    return between(f"{name} [{first}-{last}]", first, last)


def _roughly(read: ReadDate, text: str) -> ReadDate:
    return guessed(read, Phrase("“%(text)s” has no fixed years.", text=text))
