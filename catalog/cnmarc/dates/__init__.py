"""Dates as people write them, turned into 210$d and 100$a/8-16 (Book rules 210, 3)."""

import re
from datetime import date
from functools import lru_cache

from catalog.cnmarc.dates.leftovers import leftover
from catalog.cnmarc.dates.periods import period
from catalog.cnmarc.dates.spans import span
from catalog.cnmarc.dates.values import PublicationDate, ReadDate, between, guessed, single
from dossiers.base.phrases import Phrase
from dossiers.chinese.text import half_width, one_for_one, standard, visible
from dossiers.chinese.years import CYCLE, ERA, ERAS, NUMERAL

__all__ = ["ERAS", "UNKNOWN_DATE", "PublicationDate", "ReadDate", "parse_date", "read_date"]

UNKNOWN_DATE = "[出版年不详]"

_LONGEST = 80
_OLDEST_LIKELY = 1368
_MARKS = str.maketrans("【】〔〕﹝﹞。・•‧∙—–−‐―─~〜至到", "[][][].····----------")
_TIME_OF_DAY = re.compile(r"[ T][0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?$")
_UNKNOWN = re.compile(
    "(?:出版|印刷)?(?:年[代份月]?|日期|时间)?(?:不详|不明|未知|未详|待考|无考|缺|佚)|"
    r"(?:无|未[署注标]明?)(?:出版)?(?:年[代份月]?|日期|时间)?|(?i:[ns]\.?[da]\.?|n/a|unknown|undated)|[-/?0]*"
)
_PRINTING = re.compile(r"\([^()]*印[^()]*\)$")
_QUALIFIED = re.compile(r"([0-9]{4})年?(\[(?:发行|版权|印刷)\])")
_CORRECTED = re.compile(r"([0-9]{4})年?\[(?:i\.e\.,?|即|[应实]为)?([12][0-9]{3})年?\]")
# The cataloguer gives the years for words that we cannot read: 佛历2500 [1957].
_EXPLAINED = re.compile(r"([^\[\]()]+)\[([12][0-9]{3})(?:-([12][0-9]{3}))?(\??)\]")
_CHECKABLE = re.compile(f"^[0-9]|(?:{ERA}|民)[{NUMERAL}]|(?:^|{ERA}){CYCLE}")


def parse_date(typed: str) -> PublicationDate | None:
    """None if the text is no date that we can read. A statement reads as itself."""
    return _read(typed).date


def read_date(typed: str) -> ReadDate:
    """The date, with the reason to doubt it."""
    read = _read(typed)
    if not read.date:
        doubt = Phrase(
            "“%(typed)s” cannot be read as a date, so it is kept as typed and coded as unknown.",
            typed=typed,
        )
        return read._replace(doubt=doubt)
    taken = {"typed": typed, "statement": read.date.statement}
    if read.doubt:
        why = read.doubt
    elif (year := _unlikely_year(read.date)) is None:
        return read
    elif year < _OLDEST_LIKELY:
        why = Phrase("%(year)s is very early.", year=year)
    else:
        why = Phrase("%(year)s is in the future.", year=year)
    return read._replace(
        doubt=Phrase("“%(typed)s” is taken as %(statement)s. %(why)s", why=why, **taken)
    )


def _unlikely_year(read: PublicationDate) -> int | None:
    years = read.years[:1] if read.coded[0] == "f" else read.years  # This decade is not over.
    return next((y for y in years if not _OLDEST_LIKELY <= y <= date.today().year), None)


@lru_cache(maxsize=4096)
def _read(typed: str) -> ReadDate:
    if len(typed) > _LONGEST:
        return ReadDate(None)
    text = _tidy(typed)
    plain = one_for_one(text)
    if _UNKNOWN.fullmatch(plain.strip("[]()")):
        return ReadDate(PublicationDate(UNKNOWN_DATE, "u" + " " * 8))
    read = _qualified(plain) or _known_form(plain) or leftover(plain)
    if plain == text:
        return read
    as_typed = {ord(simple): own for simple, own in zip(plain, text, strict=True)}
    return ReadDate(
        read.date and read.date._replace(statement=read.date.statement.translate(as_typed)),
        read.doubt,
        tuple(each.translate(as_typed) for each in read.alternatives),
    )


def _tidy(typed: str) -> str:
    text = _TIME_OF_DAY.sub("", half_width(standard(visible(typed))).strip()).translate(_MARKS)
    text = re.sub(r"(?<=[0-9]{4})\s+(?=[0-9]{4})", "、", text)
    text = re.sub(r"(?<![0-9])([0-9])\s+([0-9])\s+([0-9])\s+([0-9])(?![0-9])", r"\1\2\3\4", text)
    text = "".join(re.sub(r"(?<=[0-9])\s+(?=[0-9])", ".", text).split())
    text = re.sub("(?<=[冬夏])-(?![0-9一二民春秋])", "至", text)  # The solstices are no ranges.
    # 19-- has two blanks, while 1983——1990 has one dash.
    return re.sub("(?<![^0-9][0-9]{2})(?<!^[0-9]{2})-{2,}", "-", text)


def _qualified(text: str) -> ReadDate | None:
    if (printing := _PRINTING.search(text)) and (read := _known_form(text[: printing.start()])):
        return _restated(read, "{}" + re.sub("[{}]", "", printing[0]))
    if found := _QUALIFIED.fullmatch(text):
        return single(found[1] + found[2], int(found[1]))
    if (found := _CORRECTED.fullmatch(text)) and found[1] != found[2]:
        return single(f"{found[1]} [{found[2]}]", int(found[2]))
    if text[:1] + text[-1:] in ("[]", "()") and (read := _known_form(text[1:-1])):
        has_brackets = read.date and "[" in read.date.statement
        return read if has_brackets or text[0] == "(" else _restated(read, "[{}]")
    return None


def _restated(read: ReadDate, form: str) -> ReadDate:
    if not read.date:
        return read
    restated = ReadDate(read.date._replace(statement=form.format(read.date.statement)))
    return guessed(restated, read.doubt, *read.alternatives[1:]) if read.doubt else restated


def _known_form(text: str) -> ReadDate | None:
    return span(text) or period(re.sub(r"^大?约|(?<=代)(?:\?|左右)$", "", text)) or _explained(text)


def _explained(text: str) -> ReadDate | None:
    found = _EXPLAINED.fullmatch(text)
    if not found or _CHECKABLE.search(found[1]):
        return None
    statement, first = f"{found[1]} {text[found.end(1) :]}", int(found[2])
    if not found[3]:
        return single(statement, first)
    return between(statement, first, int(found[3])) if first < int(found[3]) else None
