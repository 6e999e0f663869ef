"""010: ISBNs, bindings and prices."""

import re
from collections.abc import Iterator

from catalog.cnmarc.checks.findings import (
    FieldCheck,
    Finding,
    error,
    remove_subfield,
    rewrite,
    warning,
)
from catalog.cnmarc.checks.sources import book_rules
from catalog.cnmarc.record import Field
from catalog.cnmarc.standard_numbers import is_isbn
from dossiers.base.phrases import Phrase
from dossiers.chinese.text import half_width

_DASHES = re.compile(r"(?<=[0-9])[\s‐‑–—−-]+(?=[0-9X])")
_PLAIN_PRICE = re.compile(r"[A-Z]{3}[0-9]+\.[0-9]{2}")
_QUALIFIER = re.compile(r"\([^)]*\)|\[[^]]*\]")
_SHORT_PRICE = re.compile(r"([A-Za-z]{3}) ?([0-9]{1,9})(?:\.([0-9]{0,2}))?元?")
_DIGIT = re.compile(r"[0-9]")


def _is_valid(number: str) -> bool:
    return is_isbn(number.replace("-", ""))


def _number(field: Field, value: str) -> Finding:
    tidy = _DASHES.sub("-", half_width(value).upper().strip().removeprefix("ISBN").strip(" :"))
    if _is_valid(tidy):
        return error(
            "isbn-form",
            "010",
            Phrase(
                "Write the ISBN in half-width digits and hyphens, without spaces or the "
                "letters ISBN."
            ),
            book_rules("010", "1.1"),
            rewrite(field, "a", value, tidy),
        )
    return error(
        "isbn-invalid",
        "010",
        Phrase(
            "%(value)s is not a valid ISBN: its length or check digit is wrong. Compare "
            "it with the book, and move it to $z if it is printed so.",
            value=value,
        ),
        book_rules("010", "4"),
    )


def _price(field: Field, value: str) -> Iterator[Finding]:
    text = half_width(value)
    prices = [price.strip() for price in _QUALIFIER.sub("", text).split(",")]
    # Terms such as 非卖品 have no figure to check.
    if all(_PLAIN_PRICE.fullmatch(price) or not _DIGIT.search(price) for price in prices):
        return
    short, fix = _SHORT_PRICE.fullmatch(text.strip()), None
    if short:
        fix = rewrite(field, "d", value, f"{short[1].upper()}{short[2]}.{short[3] or '':0<2}")
    yield warning(
        "price-form",
        "010",
        Phrase(
            "Write the price “%(value)s” with a currency code and two decimals, like CNY36.00.",
            value=value,
        ),
        book_rules("010", "3.1"),
        fix,
    )


def _standard_number(field: Field) -> Iterator[Finding]:
    for code, value in field.subfields:
        if code == "a" and not _is_valid(value) and value.strip():
            yield _number(field, value)
        elif code == "b" and value in ("平装", "平裝"):
            yield warning(
                "paperback",
                "010",
                Phrase("A paperback binding is not recorded."),
                book_rules("010", "2"),
                remove_subfield(field, "b", value),
            )
        elif code == "d" and not _PLAIN_PRICE.fullmatch(value):
            yield from _price(field, value)


FIELD_CHECKS: list[tuple[str, FieldCheck]] = [("010", _standard_number)]
