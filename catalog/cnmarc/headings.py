"""A record's name headings, and putting one in the place of another."""

from collections.abc import Mapping
from typing import NamedTuple

from catalog.cnmarc.record import NAME_TAGS, PERSON_TAGS, Field, Marc
from dossiers.chinese.readings import Reading, align, read
from dossiers.chinese.text import has_han

LONGEST_HEADING = 200


class Heading(NamedTuple):
    """A body's `text` runs on into its subordinate `units`, which are also kept a line to each."""

    text: str
    is_person: bool
    reading: str = ""
    units: str = ""

    @property
    def entry_element(self) -> Reading:
        """`$a`, as the heading reads it."""
        entry = self.text.removesuffix(self.units.replace("\n", ""))
        return read(entry, person=self.is_person, choices=align(self.text, self.reading))


def _units(field: Field) -> list[str]:
    return [] if field.tag in PERSON_TAGS else [each.strip() for each in field.values("b")]


def _text(field: Field) -> str:
    return field.first("a").strip() + "".join(_units(field))


def headings_in(marc: Marc) -> list[Heading]:
    """Each once, with the record's own `$9` for its reading."""
    found = {}
    for field in marc.all(*NAME_TAGS):
        if field.first("a").strip() and len(text := _text(field)) <= LONGEST_HEADING:
            reading, units = field.first("9") or field.first("A"), _units(field)
            if reading and units:
                reading = " ".join([reading, *(read(unit).pinyin for unit in units)])
            found[text] = Heading(text, field.tag in PERSON_TAGS, reading, "\n".join(units))
    return list(found.values())


def with_headings(marc: Marc, by_variant: Mapping[str, Heading]) -> Marc:
    """The statement of responsibility stays as it was transcribed."""
    fields: list[Field] = []
    changed = set()
    for field in marc.fields:
        if field.tag in NAME_TAGS and (heading := by_variant.get(_text(field))):
            field = _renamed(field, heading)
            changed.add(field)
        if not (field in changed and field in fields):
            fields.append(field)
    return marc.with_fields(fields)


def _renamed(field: Field, heading: Heading) -> Field:
    entry, pinyin_code = heading.entry_element, "9" if field.first("9") else "A"
    name = [("a", entry.text)]
    if field.first(pinyin_code) and has_han(entry.text):
        name.append((pinyin_code, entry.pinyin))
    name += [("b", unit) for unit in heading.units.splitlines()]
    rest = field.without("39A" if field.tag in PERSON_TAGS else "39Ab")
    subfields = [each for pair in rest.subfields for each in (name if pair[0] == "a" else [pair])]
    if heading.is_person != (field.tag in PERSON_TAGS):
        block, indicators = ("70", " 0") if heading.is_person else ("71", "02")
        field = field._replace(tag=block + field.tag[2], indicators=indicators)
    return field.with_subfields(subfields)
