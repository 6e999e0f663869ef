"""The one function that makes a dossier's record, for preview, review and export alike."""

import math
from collections.abc import Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from catalog.cnmarc.card import Part
from catalog.cnmarc.contents_note import contents_notes
from catalog.cnmarc.dates import UNKNOWN_DATE, parse_date
from catalog.cnmarc.draft import Draft
from catalog.cnmarc.record import PERSON_TAGS, PINYIN_TAGS, Field, Marc, Subfield
from catalog.cnmarc.regions import locate
from dossiers.chinese.readings import OwnWords, Reading, read
from dossiers.chinese.text import fold, has_han

UNKNOWN_PLACE, UNKNOWN_PUBLISHER = "[出版地不详]", "[出版者不详]"
DRAMA_CLASS, SCRIPTS = "I23", ("剧本", "曲本", "戏本")
NUMBER_FROM_TITLE = "著者号据题名取号"


class HouseStyle(NamedTuple):
    unit: str = "卷"
    pinyin: bool = True
    country: str = "CN"
    region: str = ""
    words: OwnWords = {}


class Facts(NamedTuple):
    """All that is known without asking the cataloguer."""

    title: Reading
    volumes: Sequence[Sequence[Part]]
    height: Decimal | None
    width: Decimal | None
    control_number: str
    created: datetime
    changed: datetime
    was_approved: bool = False
    call_number: str = ""
    number_from_title: bool = False


def assemble(draft: Draft, facts: Facts, style: HouseStyle, missing: Sequence[str] = ()) -> Marc:
    """`missing` are the titles of items that have been lost."""
    marc = draft.marc
    publication = _publication(marc.get("210") or Field("210"))
    marc = marc.replacing(marc.get("210"), publication)
    marc = _led_by(marc, Field("200", "1 "), [("a", facts.title.text)])
    marc = marc.replacing(marc.get("215"), _extent(marc.get("215") or Field("215"), facts, style))
    if general := marc.get("100"):
        marc = marc.replacing(general, _dated(general, facts.created, publication))
    marc = _of_its_kind(marc, facts.title.text)
    if not marc.get("102"):
        marc = marc.adding(_country(publication, style))
    if facts.call_number:
        marc = _led_by(marc, Field("905"), [("f", facts.call_number)])
    notes = _notes(marc, facts, style, missing)
    marc = marc.adding(*(Field("300", "  ", (("a", note),)) for note in notes))
    if style.pinyin:
        marc = marc.with_fields(_with_pinyin(field, draft, facts, style) for field in marc.fields)
    marc = marc.adding(Field.control("001", facts.control_number))
    return stamped(marc, facts.changed, was_approved=facts.was_approved)


def _of_its_kind(marc: Marc, title: str) -> Marc:
    """Codes that say only "printed" and "not literature" give way to the kind of material."""
    form, content = marc.get("106"), marc.get("105")
    if form and form.first("a") == "r" and marc.leader[6] == "b":
        marc = marc.replacing(form, form.with_subfields([("a", "h")]))
    was_coded_elsewhere = any(source.indicators[1:] == "2" for source in marc.all("801"))
    if content and (codes := content.first("a"))[11:12] == "y" and not was_coded_elsewhere:
        is_drama = marc.first("690", "a").startswith(DRAMA_CLASS)
        if is_drama or fold(title).rstrip("集选汇编").endswith(SCRIPTS):
            drama = content.with_subfields([("a", f"{codes[:11]}b{codes[12:]}")])
            marc = marc.replacing(content, drama)
    return marc


def stamped(marc: Marc, changed: datetime, *, was_approved: bool) -> Marc:
    marc = marc.replacing(marc.get("005"), Field.control("005", f"{changed:%Y%m%d%H%M%S}.0"))
    if was_approved and marc.leader[5] == "n":
        return marc._replace(leader=f"{marc.leader[:5]}c{marc.leader[6:]}")
    return marc


def as_deleted(marc: Marc, when: datetime) -> Marc:
    """As a deaccessioned dossier's record goes out for the last time."""
    return stamped(
        marc._replace(leader=f"{marc.leader[:5]}d{marc.leader[6:]}"), when, was_approved=False
    )


def same_content(one: Marc, other: Marc) -> bool:
    """Alike but for lengths, the time of change and being marked as a correction."""
    return (
        one.without("005").fields == other.without("005").fields
        and one.leader[6:10] + one.leader[17:] == other.leader[6:10] + other.leader[17:]
        and one.leader[5].replace("c", "n") == other.leader[5].replace("c", "n")
    )


def size_statement(height: Decimal | None, width: Decimal | None) -> str:
    if not height:
        return ""
    if width and (width > height or width < height / 2):
        return f"{math.ceil(height)}×{math.ceil(width)}cm"
    return f"{math.ceil(height)}cm"


def reading_of(tag: str, text: str, draft: Draft, style: HouseStyle) -> Reading:
    return read(text, person=tag in PERSON_TAGS, choices=draft.choices_for(text), words=style.words)


def _led_by(marc: Marc, blank: Field, subfields: list[Subfield]) -> Marc:
    said = marc.get(blank.tag)
    field = said or blank
    return marc.replacing(said, field.with_subfields([*subfields, *field.subfields]))


def _publication(said: Field) -> Field:
    subfields = [
        (code, date.statement if code == "d" and (date := parse_date(value)) else value)
        for code, value in said.subfields
    ]
    for code, unknown in (("a", UNKNOWN_PLACE), ("c", UNKNOWN_PUBLISHER), ("d", UNKNOWN_DATE)):
        if not said.first(code):
            earlier = [index for index, (other, _) in enumerate(subfields) if other < code]
            subfields.insert(earlier[-1] + 1 if earlier else 0, (code, unknown))
    return said.with_subfields(subfields)


def _dated(general: Field, created: datetime, publication: Field) -> Field:
    date = parse_date(publication.first("d"))
    dates = f"{created:%Y%m%d}{date.coded if date else 'u':9}"
    return general.with_subfields(
        (code, dates + value[17:] if code == "a" else value) for code, value in general.subfields
    )


def _country(publication: Field, style: HouseStyle) -> Field:
    located = [locate(place, style.region) for place in publication.values("a")]
    subfields: list[Subfield] = []
    for country, region in dict.fromkeys(place[:2] for each in located for place in each.places):
        subfields += [("a", country), ("b", region)] if region else [("a", country)]
    return Field("102", "  ", tuple(subfields) or (("a", style.country),))


def _extent(said: Field, facts: Facts, style: HouseStyle) -> Field:
    leaves = sum(part.leaves for volume in facts.volumes for part in volume)
    size = size_statement(facts.height, facts.width)
    derived = [("a", f"{len(facts.volumes)}{style.unit}({leaves}页)"), ("d", size)]
    subfields = [*(pair for pair in derived if pair[1]), *said.subfields]
    return said.with_subfields(sorted(subfields, key=lambda pair: pair[0]))


def _notes(marc: Marc, facts: Facts, style: HouseStyle, missing: Sequence[str]) -> Iterator[str]:
    yield from (f"{title}缺" for title in missing)
    if facts.number_from_title and NUMBER_FROM_TITLE not in marc.values("300", "a"):
        yield NUMBER_FROM_TITLE
    yield from contents_notes(facts.volumes, style.unit)


def _with_pinyin(field: Field, draft: Draft, facts: Facts, style: HouseStyle) -> Field:
    if field.tag not in PINYIN_TAGS:
        return field
    subfields: list[Subfield] = []
    for code, value in field.subfields:
        subfields.append((code, value))
        if code == "a" and has_han(value):
            is_title = field.tag == "200" and value == facts.title.text
            reading = facts.title if is_title else reading_of(field.tag, value, draft, style)
            subfields.append(("9", reading.pinyin))
    return field.with_subfields(subfields)
