"""What the loose-materials standard asks of a dossier's record beyond the Book rules."""

import re
from collections.abc import Iterator

from catalog.cnmarc.checks.findings import (
    ByTag,
    Finding,
    Fix,
    error,
    rewrite,
    set_indicators,
    shown,
    warning,
)
from catalog.cnmarc.checks.sources import TABLE_2, book_rules, loose_materials
from catalog.cnmarc.dates import parse_date
from catalog.cnmarc.dictionary import FIELDS
from catalog.cnmarc.record import Field
from dossiers.base.phrases import Phrase

_INDICATORS = {"200": "1 ", "701": " 0", "711": "02"}
_MEETING = ("711", "12")
_UNKNOWN = {"a": "[出版地不详]", "c": "[出版者不详]", "d": "[出版年不详]"}
_EXTENT = re.compile(r"(\d{1,6})[卷册]\((\d{1,6})页\)")
_CAPACITY = 80
_CURRENT_EDITION = "5"


def record(by_tag: ByTag) -> Iterator[Finding]:
    for tag in ("210", "215"):
        if tag not in by_tag:
            yield warning(
                "area-missing",
                tag,
                Phrase(
                    "A dossier's description normally has a %(tag)s field (%(name)s). Add one.",
                    tag=tag,
                    name=FIELDS[tag].name,
                ),
                loose_materials("6.1"),
            )
    for tag, indicators in _INDICATORS.items():
        for field in by_tag.get(tag, ()):
            if field.indicators != indicators and (tag, field.indicators) != _MEETING:
                yield warning(
                    "dossier-indicators",
                    tag,
                    Phrase(
                        "On a dossier's record, %(tag)s has the indicators %(value)s.",
                        tag=tag,
                        value=shown(indicators),
                    ),
                    TABLE_2,
                    set_indicators(field, indicators),
                )
    for tag, examine in (("210", _imprint), ("215", _extent), ("690", _edition)):
        for field in by_tag.get(tag, ()):
            yield from examine(field)


def _imprint(field: Field) -> Iterator[Finding]:
    for code, unknown in _UNKNOWN.items():
        if not field.first(code):
            yield warning(
                "imprint-incomplete",
                "210",
                Phrase(
                    "$%(code)s (%(name)s) is missing. Fill it in, or write %(unknown)s.",
                    code=code,
                    name=FIELDS["210"].subfields[code].name,
                    unknown=unknown,
                ),
                loose_materials("6.2"),
            )
    value = field.first("d")
    date = parse_date(value) if value.strip() else None
    if date and date.statement != value:
        yield warning(
            "date-form",
            "210",
            Phrase(
                "The date “%(value)s” is recorded as %(statement)s: the year alone, in "
                "Arabic digits.",
                value=value,
                statement=date.statement,
            ),
            book_rules("210", "3"),
            rewrite(field, "d", value, date.statement),
        )


def _extent(field: Field) -> Iterator[Finding]:
    extent = _EXTENT.fullmatch(field.first("a"))
    if extent and int(extent[2]) > _CAPACITY * int(extent[1]):
        yield error(
            "over-capacity",
            "215",
            Phrase(
                "%(value)s is more than 80 leaves to a volume. Continue in another volume.",
                value=extent[0],
            ),
            loose_materials("4.1"),
        )


def _edition(field: Field) -> Iterator[Finding]:
    if field.first("v") != _CURRENT_EDITION:
        # A number from an older edition may itself have changed, so only a missing $v is filled in.
        completed = field.with_subfields([*field.subfields, ("v", _CURRENT_EDITION)])
        yield warning(
            "class-edition",
            "690",
            Phrase("A dossier is classed by the 5th edition of the classification, with $v5."),
            loose_materials("6.2"),
            None if field.values("v") else Fix(Phrase("Add $v5"), field, completed),
        )
