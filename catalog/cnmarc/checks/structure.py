"""Fields, indicators and subfields against the dictionary, and the limits of ISO 2709."""

import re
from collections.abc import Iterator
from functools import lru_cache

from catalog.cnmarc.checks.findings import (
    ByTag,
    Finding,
    Fix,
    error,
    remove_field,
    remove_subfield,
    set_indicators,
    shown,
    warning,
)
from catalog.cnmarc.checks.sources import EXCHANGE, FORMAT, book_rules, defining
from catalog.cnmarc.dictionary import FIELDS, FieldRule
from catalog.cnmarc.record import FIELD_BYTE_LIMIT, NEW_LEADER, RECORD_BYTE_LIMIT, Field
from dossiers.base.phrases import Phrase

_REQUIRED = frozenset(tag for tag, rule in FIELDS.items() if rule.required)
_TEXT_ONLY = frozenset({"105", "106"})
_UNREPEATABLE = tuple(tag for tag, rule in FIELDS.items() if not rule.repeatable)
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x1f]+")
_EMBEDDED = re.compile(r"00[0-9].+|(?!00)[0-9]{3}[0-9 #]{1,2}")
# The format allows these in any field. A capital letter holds its subfield's pinyin.
_ALWAYS_ALLOWED = frozenset("56789ABCDEFGHIJKLMNOPQRSTUVWXYZ")


def _is_excused(tag: str, by_tag: ByTag, leader: str) -> bool:
    """The Book rules are for modern books. Serials, rubbings, rare books and films have coded
    fields of their own, and may be classed by another scheme."""
    is_book = leader[6:7] in "ab" and leader[7:8] not in ("s", "i")
    if is_book and not any("110" <= other < "200" for other in by_tag):
        return False
    return tag in _TEXT_ONLY or (tag == "690" and any("675" <= other < "700" for other in by_tag))


def record(
    by_tag: ByTag, size: int, count: int, dossier: bool, leader: str = NEW_LEADER
) -> Iterator[Finding]:
    for tag in _REQUIRED.difference(by_tag):
        if not dossier and _is_excused(tag, by_tag, leader):
            continue
        yield error(
            "field-missing",
            tag,
            Phrase(
                "Field %(tag)s (%(name)s) is required. Add it.",
                tag=tag,
                name=FIELDS[tag].name,
            ),
            defining(tag, dossier=dossier),
        )
    for tag in _UNREPEATABLE:
        fields = by_tag.get(tag)
        if fields and len(fields) > 1 and (dossier or tag != "905"):
            yield error(
                "field-repeated",
                tag,
                Phrase(
                    "%(tag)s may appear only once, but appears %(count)s times. Keep one.",
                    tag=tag,
                    count=len(fields),
                ),
                defining(tag, dossier=dossier),
                remove_field(fields[0]) if fields == [fields[0]] * 2 else None,
            )
    # The leader, a directory entry for each field, and two terminators.
    total = 24 + 12 * count + 2 + size
    if total > RECORD_BYTE_LIMIT:
        yield error(
            "record-too-long",
            "LDR",
            Phrase(
                "The record takes %(size)s bytes, and an exchange file allows 99,999. "
                "Shorten its notes.",
                size=total,
            ),
            EXCHANGE,
        )


def examine(field: Field, dossier: bool) -> tuple[list[Finding], int]:
    """A field's faults of structure, and its length in an exchange file."""
    tag, indicators, subfields, data = field
    codes, values = zip(*subfields, strict=True) if subfields else ((), ())
    text = data + "".join(values)
    length = len(text.encode("utf-8", "replace")) + len(indicators) + 2 * len(codes) + 1
    findings = []
    if length > FIELD_BYTE_LIMIT:
        findings.append(
            error(
                "field-too-long",
                tag,
                Phrase(
                    "This field takes %(size)s bytes, and an exchange file allows 9,999. "
                    "Shorten or split it.",
                    size=length,
                ),
                EXCHANGE,
            )
        )
    rule = FIELDS.get(tag)
    # Other systems lay out 905 in their own ways.
    if rule is None or (tag == "905" and not dossier):
        return findings, length
    if not text.isprintable() and _CONTROL_CHARACTERS.search(text):
        findings.append(_control_characters(field))
    if not rule.indicators:
        if not data.strip():
            findings.append(_empty(field, rule, dossier))
    elif (
        data
        or not all(map(str.strip, values))
        or not _sound_shape(tag, indicators, codes)
        or "1" in codes
    ):
        findings += _faults(field, rule, dossier)
    return findings, length


@lru_cache(maxsize=4096)
def _sound_shape(tag: str, indicators: str, codes: tuple[str, ...]) -> bool:
    """Few shapes occur, so the dictionary is walked once for each."""
    shape = Field(tag, indicators, tuple((code, "x") for code in codes))
    return not any(_faults(shape, FIELDS[tag], dossier=False))


def _faults(field: Field, rule: FieldRule, dossier: bool) -> Iterator[Finding]:
    yield from _indicators(field, rule, dossier)
    if field.data.strip():
        yield _stray_text(field, rule)
    elif not any(value.strip() for _, value in field.subfields):
        yield _empty(field, rule, dossier)
    elif "1" in rule.subfields:
        yield from _embedding(field)
    else:
        yield from _subfields(field, rule, dossier)


def _indicators(field: Field, rule: FieldRule, dossier: bool) -> Iterator[Finding]:
    given = field.indicators.ljust(2)
    allowed = [indicator.values for indicator in rule.indicators]
    is_listed = (
        mark == "|" or mark in values for mark, values in zip(given, allowed, strict=False)
    )
    if len(field.indicators) == 2 and all(is_listed):
        return
    choices = [
        [value] if value in values else list(values)
        for value, values in zip(given, allowed, strict=False)
    ]
    only = len(choices[0]) == len(choices[1]) == 1
    first, second = (" / ".join(map(shown, sorted(values))) for values in allowed)
    # Another system may know values that our lists lack.
    yield (error if dossier else warning)(
        "indicator",
        field.tag,
        Phrase(
            "The indicators %(value)s are not allowed here. The first may be %(first)s, "
            "and the second %(second)s.",
            value=shown(field.indicators),
            first=first,
            second=second,
        ),
        defining(field.tag, dossier=dossier),
        set_indicators(field, choices[0][0] + choices[1][0]) if only else None,
    )


def _subfields(field: Field, rule: FieldRule, dossier: bool) -> Iterator[Finding]:
    tag, source = field.tag, defining(field.tag, dossier=dossier)
    for code, subfield in rule.subfields.items():
        values = [value for value in field.values(code) if value.strip()]
        if subfield.required and not values:
            # A role may be unknown; a name cannot.
            report = warning if code == "4" else error
            yield report(
                "subfield-missing",
                tag,
                Phrase(
                    "$%(code)s (%(name)s) is missing. Fill it in.", code=code, name=subfield.name
                ),
                source,
            )
        elif len(values) > 1 and not subfield.repeatable:
            yield error(
                "subfield-repeated",
                tag,
                Phrase(
                    "$%(code)s (%(name)s) may appear only once in a field. Keep one.",
                    code=code,
                    name=subfield.name,
                ),
                source,
            )
    for code, value in dict.fromkeys(field.subfields):
        if not value.strip():
            yield warning(
                "subfield-empty",
                tag,
                Phrase("$%(code)s is empty. Fill it in or remove it.", code=code),
                FORMAT,
                remove_subfield(field, code, value),
            )
        elif code not in rule.subfields and code not in _ALWAYS_ALLOWED and tag != "905":
            yield warning(
                "subfield-unknown",
                tag,
                Phrase("%(tag)s has no subfield $%(code)s. Check the code.", tag=tag, code=code),
                source,
            )


def _embedding(field: Field) -> Iterator[Finding]:
    codes = [code for code, _ in field.subfields if code not in _ALWAYS_ALLOWED]
    if "t" in codes and "1" not in codes:  # Linked by standard subfields, with $t for the title.
        return
    if codes[:1] != ["1"] or not all(map(_EMBEDDED.fullmatch, field.values("1"))):
        yield error(
            "embedded-field",
            field.tag,
            Phrase(
                "Begin with $1, holding the embedded field's tag and two indicators, such as 2001#."
            ),
            FORMAT if field.tag == "604" else book_rules("4XX", "2"),
        )


def _empty(field: Field, rule: FieldRule, dossier: bool) -> Finding:
    return error(
        "field-empty",
        field.tag,
        Phrase("This field is empty. Fill it in.")
        if rule.required
        else Phrase("This field is empty. Fill it in or remove it."),
        defining(field.tag, dossier=dossier),
        None if rule.required else remove_field(field),
    )


def _stray_text(field: Field, rule: FieldRule) -> Finding:
    text, fix = field.data.strip(), None
    # Either the delimiter alone was lost, as in "ar" for "$ar", or the code went with it.
    coded = field.tag.startswith("1") and text[0] == "a" and (field.tag, len(text)) != ("105", 13)
    if "a" in rule.subfields and not field.values("a") and (coded or not text[0].isascii()):
        repaired = field._replace(
            data="", subfields=(("a", text[1:] if coded else text), *field.subfields)
        )
        fix = Fix(Phrase("Put the text in $a"), field, repaired)
    return error(
        "stray-text",
        field.tag,
        Phrase(
            "“%(text)s” stands before any subfield. A delimiter such as $a is probably missing.",
            text=text[:40],
        ),
        FORMAT,
        fix,
    )


def _control_characters(field: Field) -> Finding:
    cleaned = field._replace(
        data=_CONTROL_CHARACTERS.sub(" ", field.data),
        subfields=tuple(
            (code, _CONTROL_CHARACTERS.sub(" ", value)) for code, value in field.subfields
        ),
    )
    return error(
        "control-character",
        field.tag,
        Phrase(
            "This field holds a line break or another invisible control character. Take it out."
        ),
        EXCHANGE,
        Fix(Phrase("Replace with a space"), field, cleaned),
    )
