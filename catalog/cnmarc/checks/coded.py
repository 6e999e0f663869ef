"""The leader and the coded fields, each taken by itself."""

import re
from collections.abc import Iterator
from datetime import date
from functools import lru_cache

from catalog.cnmarc.checks.findings import (
    FieldCheck,
    Finding,
    Fix,
    error,
    recode,
    rewrite,
    shown,
    warning,
)
from catalog.cnmarc.checks.sources import LEADER, book_rules
from catalog.cnmarc.codes import MISTAKEN_LANGUAGES, is_country, is_language
from catalog.cnmarc.dictionary import LANGUAGES, POSITIONS, Position
from catalog.cnmarc.dictionary.positions import ALSO_VALID
from catalog.cnmarc.record import Field
from catalog.cnmarc.regions import REGIONS
from dossiers.base.phrases import Phrase
from dossiers.chinese.text import half_width

_LENGTHS = {key: spans[-1].start + spans[-1].length for key, spans in POSITIONS.items()}
_DAY = re.compile(r"[0-9]{8}")
# Systems differ over the fraction of a second, which matters to nobody.
_TIMESTAMP = re.compile(r"[0-9]{8}([01][0-9]|2[0-3])([0-5][0-9]){2}(\.[0-9]*)?")
_YEARS = re.compile(r"u[ |]{8}|d[0-9][0-9 ]{3}[ |]{4}|[^du][0-9 |]{8}|.\|{8}")
_LOCAL_MARKERS = ("MC", "MZ", "MN")


def leader(value: str) -> tuple[Finding, ...]:
    if len(value) != _LENGTHS["LDR"]:
        return (_wrong_length("LDR", value, LEADER),)
    # Lengths differ from record to record, and export writes its own.
    return _positions("LDR", f"00000{value[5:9]} 2200000{value[17:]}")


def _fixed_length(field: Field) -> Iterator[Finding]:
    tag, value = field.tag, field.first("a")
    if not value.strip():
        return
    if len(value) != _LENGTHS[tag]:
        yield _wrong_length(tag, value, book_rules(tag))
    elif "#" in value or not value.isascii():
        tidy = half_width(value).replace("#", " ")
        fix = recode(field, 0, tidy) if tidy.isascii() and len(tidy) == len(value) else None
        yield error(
            "coded-characters",
            tag,
            Phrase(
                "Coded data takes half-width characters only, and a blank is a real space, not #."
            ),
            book_rules(tag),
            fix,
        )
    elif tag != "100":
        yield from _positions(tag, value)
    else:
        yield from _positions(tag, "00000000" + value[8:])
        if not _is_day(value[:8]):
            yield _wrong_day(tag, value[:8])._replace(level="error")
        first, second = value[9:13], value[13:17]
        backwards = value[8] in "fg" and second.isdigit() and "|" not in first and first > second
        if backwards or not _YEARS.fullmatch(value[8:17]):
            yield error(
                "coded-years",
                tag,
                Phrase(
                    "The years in %(value)s do not suit their type. Type d takes one year, f "
                    "and g two in order, and u none.",
                    value=shown(value[8:17]),
                ),
                book_rules(tag, "2"),
            )


def _wrong_length(tag: str, value: str, source: Phrase) -> Finding:
    return error(
        "coded-length",
        tag,
        Phrase(
            "The coded data has %(count)s characters and must have %(length)s. Check the blanks.",
            count=len(value),
            length=_LENGTHS[tag],
        ),
        source,
    )


@lru_cache(maxsize=2048)
def _positions(key: str, value: str) -> tuple[Finding, ...]:
    found = (_position(key, span, value[span.start :][: span.length]) for span in POSITIONS[key])
    return tuple(filter(None, found))


def _position(key: str, span: Position, value: str) -> Finding | None:
    # The bar is the format's mark for "not coded".
    if not span.codes or span.computed or not value.strip("|"):
        return None
    if span.codes is LANGUAGES:
        return None if is_language(value) else _wrong_language(key, value)
    source = LEADER if key == "LDR" else book_rules(key)
    details = {"value": shown(value), "start": span.start, "name": span.name}
    codes = list(value.rstrip(" |")) if span.slots > 1 else [value]
    # "y" says that there is none, so it stands alone.
    if len(codes) > 1 and (len(set(codes)) < len(codes) or "y" in codes or " " in codes):
        message = Phrase(
            "%(value)s at position %(start)s (%(name)s) is not valid. Choose each code "
            "once from the list, and put the blanks last.",
            **details,
        )
        return error("coded-value", key, message, source)
    if set(codes) <= {*span.codes, *ALSO_VALID.get((key, span.start), "")}:
        return None
    message = Phrase(
        "%(value)s at position %(start)s (%(name)s) is not in our list of codes. Check it.",
        **details,
    )
    return warning("coded-value", key, message, source)


def _wrong_language(tag: str, value: str, fix: Fix | None = None) -> Finding:
    message = Phrase(
        "%(value)s is not a language code. Use three small letters, such as chi.", value=value
    )
    if value in MISTAKEN_LANGUAGES:
        message = Phrase(
            "%(value)s is not the code of this language. Use %(code)s.",
            value=value,
            code=MISTAKEN_LANGUAGES[value],
        )
    return error("language-code", tag, message, book_rules("101", "3.1"), fix)


@lru_cache(maxsize=4096)
def _is_day(value: str) -> bool:
    try:
        return bool(_DAY.fullmatch(value) and date.fromisoformat(value))
    except ValueError:
        return False


def _wrong_day(tag: str, value: str) -> Finding:
    return warning(
        "processing-date",
        tag,
        Phrase(
            "%(value)s is not a date. Write year, month and day in eight digits, such as 20260305.",
            value=shown(value),
        ),
        book_rules(tag),
    )


def _timestamp(field: Field) -> Iterator[Finding]:
    if field.data.strip() and not (_TIMESTAMP.fullmatch(field.data) and _is_day(field.data[:8])):
        yield warning(
            "timestamp",
            "005",
            Phrase(
                "%(value)s is not a date and time in the form 20260305143000.0.", value=field.data
            ),
            book_rules("005"),
        )


def _languages(field: Field) -> Iterator[Finding]:
    for code, value in field.subfields:
        if code.islower() and value.strip("| ") and not is_language(value):
            tidy = half_width(value).strip().lower()
            tidy = MISTAKEN_LANGUAGES.get(tidy, tidy)
            fix = rewrite(field, code, value, tidy) if tidy in LANGUAGES else None
            yield _wrong_language("101", value, fix)
    languages = field.values("a")
    if len(languages) > 3:
        yield warning(
            "language-count",
            "101",
            Phrase("For four languages or more, give only the main one and mul."),
            book_rules("101", "3.4"),
        )
    elif "chi" in languages and languages[0] != "chi":
        ordered = sorted(field.subfields, key=lambda pair: pair != ("a", "chi"))
        yield warning(
            "language-order",
            "101",
            Phrase("Chinese (chi) comes first among the languages of the text."),
            book_rules("101", "3.3"),
            Fix(Phrase("Put them in order"), field, field.with_subfields(ordered)),
        )
    if field.indicators[:1] == "0" and field.first("c"):
        yield warning(
            "translation-indicator",
            "101",
            Phrase(
                "$c names an original language, but the first indicator says that this is "
                "no translation. Correct one of them."
            ),
            book_rules("101", "3.5"),
        )


def _country(field: Field) -> Iterator[Finding]:
    for value in field.values("a"):
        tidy = half_width(value).strip().upper()
        if tidy in ("HK", "MO", "TW") and field.tag == "102":
            yield warning(
                "country-china",
                "102",
                Phrase("Hong Kong, Macao and Taiwan take CN in $a, with their region code in $b."),
                book_rules("102", "5"),
                rewrite(field, "a", value, "CN"),
            )
        elif tidy and not is_country(value):
            yield error(
                "country-code",
                field.tag,
                Phrase(
                    "%(value)s is not a country code. Use two capital letters, such as CN.",
                    value=value,
                ),
                book_rules(field.tag),
                rewrite(field, "a", value, tidy) if is_country(tidy) else None,
            )


def _province(field: Field) -> Iterator[Finding]:
    if set(field.values("a")) != {"CN"}:
        return
    for value in field.values("b"):
        if value.strip() and not (
            len(value) == 6 and value.isdigit() and value[:2] + "0000" in REGIONS
        ):
            yield error(
                "region-code",
                "102",
                Phrase(
                    "%(value)s is not a region code. Use six digits, such as 440000 for Guangdong.",
                    value=value,
                ),
                book_rules("102", "3"),
            )


def _processing_date(field: Field) -> Iterator[Finding]:
    day = field.first("c")
    # An unknown month or day is written as zeros.
    if day.strip() and not _is_day(day) and not (_DAY.fullmatch(day) and day.endswith("00")):
        yield _wrong_day("801", day)


def _local_markers(field: Field) -> Iterator[Finding]:
    given = field.values("a")
    expected = [marker for marker in _LOCAL_MARKERS if marker in given]
    if given != expected:
        ordered = field.with_subfields(
            [*(("a", marker) for marker in expected), *field.without("a").subfields]
        )
        yield warning(
            "local-marker",
            "930",
            Phrase("Use only MC, MZ and MN, each once and in that order."),
            book_rules("930", "3"),
            Fix(Phrase("Put them in order"), field, ordered)
            if set(given) == set(expected)
            else None,
        )


FIELD_CHECKS: list[tuple[str, FieldCheck]] = [
    ("005", _timestamp),
    ("100", _fixed_length),
    ("101", _languages),
    ("102", _country),
    ("102", _province),
    ("105", _fixed_length),
    ("106", _fixed_length),
    ("801", _country),
    ("801", _processing_date),
    ("930", _local_markers),
]
