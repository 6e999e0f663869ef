"""The wording of the edition, publication and physical description areas."""

import math
import re
from collections.abc import Iterator

from catalog.cnmarc.checks.findings import FieldCheck, Finding, Fix, remove_field, rewrite, warning
from catalog.cnmarc.checks.sources import book_rules, writing_rules
from catalog.cnmarc.record import Field
from dossiers.base.phrases import Phrase
from dossiers.chinese.text import half_width

_NUMERALS = "一二三四五六七八九十"
_EDITION = re.compile(rf"第?([0-9]{{1,3}}|[{_NUMERALS}])版")
_FIRST_EDITIONS = frozenset({"初版", "1版", "一版", "第1版", "第一版", "台一版", "台1版"})
_UNKNOWN = re.compile(r"出版[地者年]不[详詳]")
_COUNT_IN_WORDS = re.compile(rf"[{_NUMERALS}百千两]+[卷册冊页頁叶葉函张張]")
_SIZE = re.compile(r"[0-9]+(×[0-9]+){0,2}(-[0-9]+(×[0-9]+)?)?cm( ?\(.+\))?")
_LOOSE_SIZE = re.compile(
    r"([0-9]{1,4}(?:\.[0-9]+)?)(?:[x×*]([0-9]{1,4}(?:\.[0-9]+)?))?(?:cm\.?|厘米|公分)"
)
_HEIGHT_AND_WIDTH = re.compile(r"([0-9]{1,4})×([0-9]{1,4})cm")
_LAST_SUBFIELDS = {"010": "4.1", "200": "3.7", "510": "8"}


def _edition(field: Field) -> Iterator[Finding]:
    value = field.first("a")
    numbered = _EDITION.fullmatch(value)
    if value in _FIRST_EDITIONS:
        yield warning(
            "first-edition",
            "205",
            Phrase("A first edition is not recorded."),
            book_rules("205", "1.3"),
            remove_field(field) if len(field.subfields) == 1 else None,
        )
    elif numbered:
        number = numbered[1] if numbered[1].isascii() else _NUMERALS.index(numbered[1]) + 1
        if value != f"{number}版":
            yield warning(
                "edition-form",
                "205",
                Phrase("Write the edition in Arabic digits and without 第, like 2版."),
                book_rules("205", "1.3"),
                rewrite(field, "a", value, f"{number}版"),
            )


def _imprint(field: Field) -> Iterator[Finding]:
    for code, value in field.subfields:
        if _UNKNOWN.fullmatch(value):
            yield warning(
                "unknown-unbracketed",
                "210",
                Phrase(
                    "“%(value)s” is supplied by the cataloguer, so it goes in square brackets.",
                    value=value,
                ),
                book_rules("210"),
                rewrite(field, code, value, f"[{value}]"),
            )
    for code, clause in (("a", "1.4"), ("c", "2.6")):
        if len(field.values(code)) > 2:
            yield warning(
                "imprint-count",
                "210",
                Phrase(
                    "$%(code)s appears three times or more. Give the first with [等], and the "
                    "rest in a 306 note.",
                    code=code,
                ),
                book_rules("210", clause),
            )


def _physical(field: Field) -> Iterator[Finding]:
    for code, value in field.subfields:
        if code == "a" and _COUNT_IN_WORDS.search(value):
            yield warning(
                "count-in-words",
                "215",
                Phrase("Write the counts in “%(value)s” in Arabic digits.", value=value),
                writing_rules("3"),
            )
        elif code == "d" and value.strip():
            yield from _size(field, value)


def _size(field: Field, value: str) -> Iterator[Finding]:
    if not _SIZE.fullmatch(value):
        loose, fix = _LOOSE_SIZE.fullmatch(half_width(value).lower().replace(" ", "")), None
        if loose:
            sides = (str(math.ceil(float(side))) for side in loose.groups() if side)
            fix = rewrite(field, "d", value, "×".join(sides) + "cm")
        yield warning(
            "size-form",
            "215",
            Phrase(
                "Write the size “%(value)s” in whole centimetres, rounded up, like 31cm or "
                "19×26cm.",
                value=value,
            ),
            book_rules("215", "3.1"),
            fix,
        )
    elif both := _HEIGHT_AND_WIDTH.fullmatch(value):
        height, width = int(both[1]), int(both[2])
        # Both were rounded up, so a width at either limit may be rightly given.
        if height <= 2 * (width - 1) and width < height:
            yield warning(
                "size-width",
                "215",
                Phrase("Give the width only if it is over the height or under half of it."),
                book_rules("215", "3.1"),
                rewrite(field, "d", value, f"{height}cm"),
            )


def _z_comes_last(field: Field) -> Iterator[Finding]:
    seen = False
    for code, _ in field.subfields:
        if code == "z":
            seen = True
        elif seen:
            ordered = field.with_subfields(sorted(field.subfields, key=lambda pair: pair[0] == "z"))
            yield warning(
                "subfield-order",
                field.tag,
                Phrase("$z belongs at the end of the field."),
                book_rules(field.tag, _LAST_SUBFIELDS[field.tag]),
                Fix(Phrase("Put them in order"), field, ordered),
            )
            return


FIELD_CHECKS: list[tuple[str, FieldCheck]] = [
    ("205", _edition),
    ("210", _imprint),
    ("215", _physical),
    *((tag, _z_comes_last) for tag in _LAST_SUBFIELDS),
]
