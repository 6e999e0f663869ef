"""A record's name headings, and putting one in the place of another."""

from collections.abc import Mapping
from typing import NamedTuple

from catalog.cnmarc.record import NAME_TAGS, PERSON_TAGS, Field, Marc

LONGEST_HEADING = 200


class Heading(NamedTuple):
    text: str
    is_person: bool
    reading: str = ""


def headings_in(marc: Marc) -> list[Heading]:
    """Each once, with the record's own `$9` for its reading."""
    found = {
        text: Heading(text, field.tag in PERSON_TAGS, field.first("9") or field.first("A"))
        for field in marc.all(*NAME_TAGS)
        if 0 < len(text := field.first("a").strip()) <= LONGEST_HEADING
    }
    return list(found.values())


def with_headings(marc: Marc, by_variant: Mapping[str, Heading]) -> Marc:
    """The statement of responsibility stays as it was transcribed."""
    fields: list[Field] = []
    changed = set()
    for field in marc.fields:
        if field.tag in NAME_TAGS and (heading := by_variant.get(field.first("a").strip())):
            field = _renamed(field, heading)
            changed.add(field)
        if not (field in changed and field in fields):
            fields.append(field)
    return marc.with_fields(fields)


def _renamed(field: Field, heading: Heading) -> Field:
    if heading.is_person != (field.tag in PERSON_TAGS):
        block, indicators = ("70", " 0") if heading.is_person else ("71", "02")
        field = field._replace(tag=block + field.tag[2], indicators=indicators)
    new = {"a": heading.text, "9": heading.reading, "A": heading.reading}
    subfields = ((code, new.get(code, value)) for code, value in field.subfields if code != "3")
    return field.with_subfields(pair for pair in subfields if pair[1])
