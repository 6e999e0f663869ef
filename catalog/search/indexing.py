"""Working out what lists and searches need to know of a record."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from catalog.cnmarc.record import NAME_TAGS, PERSON_TAGS, Marc
from catalog.models import KnownName, Record, SearchText
from catalog.models.bulk import insert_rows
from catalog.search import terms
from catalog.shelving.call_numbers import shelf_key
from dossiers.base.batching import batched
from dossiers.chinese.filing import filing_key
from dossiers.chinese.readings import Reading, read
from dossiers.chinese.text import fold
from dossiers.services.contents import VolumeContents

KEY_LENGTH = 200  # PostgreSQL refuses an index entry of some thousands of bytes.
UNSHELVED = "~"

# The subfields that are searched, by tag or by block; titles and names also by their pinyin.
_SPOKEN = {"200": "acei", "225": "ai", "5": "aei", "7": "ab"}
_WRITTEN = {"200": "dfgh", "210": "ac", "3": "a", "60": "abjxyz", "610": "a"}
_CODES = {"010": "a", "690": "a"}


class Listing(NamedTuple):
    title: str
    class_number: str
    title_key: str
    shelf_key: str
    search: terms.Columns


@lru_cache(maxsize=1024)
def _wanted(tag: str) -> tuple[str, ...]:
    """Nothing for a field that is not searched."""
    tables = (_SPOKEN, _WRITTEN, _CODES)
    codes = tuple(each.get(tag) or each.get(tag[:2]) or each.get(tag[:1], "") for each in tables)
    return codes if any(codes) else ()


@lru_cache(maxsize=4096)
def _read(text: str, person: bool) -> Reading:
    """Names recur, and each is read both for the search text and for the list of names."""
    return read(text, person=person)


def listing(
    marc: Marc,
    call_number: str,
    *,
    title: Reading | None = None,
    spoken: Sequence[Reading] = (),
    codes: Sequence[str] = (),
) -> Listing:
    """`title` and `spoken` are readings that are already known."""
    title = title or read(marc.first("200", "a"))
    readings = {each.text: each for each in (*spoken, title)}
    notes, all_codes = [], [call_number, marc.control("001"), *codes]
    for tag, _indicators, subfields, _data in marc.fields:
        if not (wanted := _wanted(tag)):
            continue
        aloud, written, coded = wanted
        for code, value in subfields:
            if code in aloud and value not in readings:
                readings[value] = _read(value, tag in PERSON_TAGS)
            elif code in written:
                notes.append(value)
            elif code in coded:
                all_codes.append(value)
    class_number = marc.first("690", "a")[:KEY_LENGTH]
    return Listing(
        title.text,
        class_number,
        filing_key(title)[:KEY_LENGTH],
        shelf_key(call_number or class_number)[:KEY_LENGTH] or UNSHELVED,
        terms.columns(readings.values(), notes, all_codes),
    )


def listing_of(
    record: Record, contents: Sequence[VolumeContents], headings: Sequence[Reading] = ()
) -> Listing:
    dossier = record.dossier
    if not dossier:
        return listing(record.said, record.call_number)
    items = [line.item for volume in contents for line in volume.lines]
    names = [read(item.responsibility, person=True) for item in items if item.responsibility]
    return listing(
        record.said,
        record.call_number,
        title=dossier.reading,
        spoken=[*headings, *names, *(item.reading for item in items)],
        codes=[dossier.number, record.control_number],
    )


def save_listed(record: Record, listed: Listing) -> None:
    """In the caller's transaction, so that no search sees a record without its words."""
    record.title, record.class_number, record.title_key, record.shelf_key, search = listed
    record.save()
    SearchText(record=record, **search._asdict()).save()


def names_in(marc: Marc) -> dict[str, bool]:
    """Each heading, with whether it is a person's."""
    fields = marc.all(*NAME_TAGS)
    return {text[:KEY_LENGTH]: f.tag in PERSON_TAGS for f in fields if (text := f.first("a"))}


def name_keys(names: dict[str, bool]) -> dict[str, str]:
    """What each name is found by as it is typed: its characters and its pinyin."""
    return {text: f"{fold(text)} {filing_key(_read(text, names[text]))}" for text in names}


def remember_names(names: dict[str, bool]) -> None:
    store_names(name_keys(names))


def store_names(keys: dict[str, str]) -> None:
    for rows in batched(sorted(keys.items()), 1000):
        insert_rows(KnownName(), ("text", "key"), rows)
