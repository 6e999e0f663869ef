"""$9 against the $a that it spells out."""

import re
from collections.abc import Iterator
from operator import contains

from catalog.cnmarc.checks.findings import ByTag, Finding, Fix, remove_subfield, rewrite, warning
from catalog.cnmarc.checks.sources import pinyin_rules
from catalog.cnmarc.record import PERSON_TAGS, PINYIN_TAGS, Field
from dossiers.base.phrases import Phrase
from dossiers.chinese.lexicon import readings_of
from dossiers.chinese.readings import align, read
from dossiers.chinese.text import has_han

_DIGITS = re.compile(r"([0-9]+)")


def record(by_tag: ByTag) -> Iterator[Finding]:
    unspelled = []
    in_use = False
    for tag in PINYIN_TAGS.intersection(by_tag):
        for field in by_tag[tag]:
            text, previous, spelled = "", "", False
            for code, value in field.subfields:
                if code == "a":
                    text = value
                elif code == "9" and value.strip():
                    spelled = in_use = True
                    if (
                        finding := _spelling(field, text, value)
                        if previous == "a"
                        else _misplaced(field)
                    ):
                        yield finding
                previous = code
            if not spelled:
                unspelled.append(field)
    # A library may do without $9, so it is missed only where the record has one elsewhere.
    if in_use:
        yield from (_missing(field) for field in unspelled if has_han(field.first("a")))


def _reading(field: Field, text: str) -> str:
    return read(text, person=field.tag in PERSON_TAGS).pinyin


def _after_text(field: Field, pinyin: str) -> Field:
    subfields = list(field.without("9").subfields)
    subfields.insert(subfields.index(("a", field.first("a"))) + 1, ("9", pinyin))
    return field.with_subfields(subfields)


def _is_plain_reading(text: str, pinyin: str) -> bool:
    """Most are a syllable for each character, around the same digits, and need no aligning."""
    if _DIGITS.search(text):
        texts, pinyins = _DIGITS.split(text), _DIGITS.split(pinyin)
        return texts[1::2] == pinyins[1::2] and all(
            map(_is_plain_reading, texts[::2], pinyins[::2])
        )
    syllables = pinyin.split()
    return len(syllables) == len(text) and all(map(contains, map(readings_of, text), syllables))


def _spelling(field: Field, text: str, pinyin: str) -> Finding | None:
    if not has_han(text):
        return warning(
            "pinyin-needless",
            field.tag,
            Phrase("$a has no Chinese characters, so it needs no $9."),
            pinyin_rules("1"),
            remove_subfield(field, "9", pinyin),
        )
    if not pinyin.isascii() and (unread := [each for each in pinyin if has_han(each)]):
        return warning(
            "pinyin-unread",
            field.tag,
            Phrase(
                "$9 still has %(characters)s in place of a reading. Give one.",
                characters="、".join(unread),
            ),
            pinyin_rules("2"),
        )
    if not _is_plain_reading(text, pinyin) and align(text, pinyin) is None:
        reading = _reading(field, text)
        # A character with no known reading leaves nothing to hold $9 against.
        if align(text, reading) is None:
            return None
        return warning(
            "pinyin-mismatch",
            field.tag,
            Phrase("$9 “%(pinyin)s” is not a reading of “%(text)s”.", pinyin=pinyin, text=text),
            pinyin_rules("2"),
            rewrite(field, "9", pinyin, reading),
        )
    # Letters copied from the title keep their case.
    if not pinyin.islower() and pinyin != pinyin.lower() and text.lower() == text.upper():
        return warning(
            "pinyin-case",
            field.tag,
            Phrase("Pinyin is written in small letters."),
            pinyin_rules("2"),
            rewrite(field, "9", pinyin, pinyin.lower()),
        )
    return None


def _misplaced(field: Field) -> Finding:
    fix = None
    if len(field.values("a")) == len(field.values("9")) == 1:
        fix = Fix(Phrase("Put them in order"), field, _after_text(field, field.first("9")))
    return warning(
        "pinyin-position", field.tag, Phrase("$9 belongs right after $a."), pinyin_rules("1"), fix
    )


def _missing(field: Field) -> Finding:
    text = field.first("a")
    reading = _reading(field, text)
    return warning(
        "pinyin-missing",
        field.tag,
        Phrase("“%(text)s” has no pinyin in $9, though other fields have theirs.", text=text),
        pinyin_rules("1"),
        Fix(Phrase("Add $9 %(pinyin)s", pinyin=reading), field, _after_text(field, reading))
        if reading
        else None,
    )
