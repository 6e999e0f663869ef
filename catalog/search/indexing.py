"""Working out what lists and searches need to know of a record."""

from collections.abc import Sequence
from typing import NamedTuple

from catalog.cnmarc.headings import Heading, headings_in
from catalog.cnmarc.record import Marc
from catalog.models import KnownName, Record, SearchText, Version
from catalog.models.bulk import insert_rows
from catalog.search.columns import Columns
from catalog.search.record_words import RecordWords, reading_of
from catalog.services.names import entry
from catalog.services.names import follow as follow_names
from catalog.services.on_shelf import on_shelf
from catalog.shelving.call_numbers import shelf_key
from dossiers.base.batching import batched
from dossiers.chinese.filing import filing_key
from dossiers.chinese.readings import Reading, read
from dossiers.models import Library
from dossiers.models.dossier import Titled
from dossiers.services.contents import VolumeContents

KEY_LENGTH = 200  # PostgreSQL refuses an index entry of some thousands of bytes.
UNSHELVED = "~"


class Listing(NamedTuple):
    title: str
    class_number: str
    title_key: str
    shelf_key: str
    search: Columns


def listing(
    marc: Marc,
    call_number: str,
    *,
    title: Reading | None = None,
    spoken: Sequence[Reading] = (),
    codes: Sequence[str] = (),
) -> Listing:
    """`title` and `spoken` are readings that are already known, and `codes` control numbers."""
    title = title or read(marc.first("200", "a"))
    words = RecordWords(marc, known=[*spoken, title])
    words.control_numbers += codes
    return _listing(marc, call_number, title, words)


def _listing(marc: Marc, call_number: str, title: Reading, words: RecordWords) -> Listing:
    class_number = marc.first("690", "a")[:KEY_LENGTH]
    words.call_numbers.append(call_number)
    return Listing(
        title.text,
        class_number,
        filing_key(title)[:KEY_LENGTH],
        shelf_key(call_number or class_number)[:KEY_LENGTH] or UNSHELVED,
        words.columns(),
    )


def listing_of(
    record: Record, contents: Sequence[VolumeContents], headings: Sequence[Reading] = ()
) -> Listing:
    """It stands where the approved record has it, and is found by a newer call number too."""
    dossier = record.dossier
    if not dossier:
        return listing(record.said, on_shelf(record))
    title = likely_reading(dossier, record.library)
    words = RecordWords(record.said, known=[*headings, title])
    for volume in contents:
        for item, _pages in volume.lines:
            words.add_item(item.reading_with_doubts(record.library), item.responsibility)
            words.notes.append(item.note)
    words.control_numbers += [dossier.number, record.control_number]
    if record.state != Record.State.APPROVED:
        words.call_numbers.append(record.call_number)
    return _listing(record.said, on_shelf(record), title, words)


def likely_reading(titled: Titled, library: Library) -> Reading:
    """The stored reading, with the doubts that neither a librarian nor the lexicon has settled."""
    stored, usual = titled.reading, reading_of(titled.title, False)
    if not usual.doubts and usual.syllables == stored.syllables:
        return stored
    now = titled.read_in(library)
    # A sealed dossier keeps the readings that it was filed by, even if we now know better.
    newer = {at: (each,) for at, each in enumerate(now.syllables) if each != stored.syllables[at]}
    return stored._replace(doubts={**newer, **now.doubts})


def text_of_version(version: Version) -> Columns:
    """Only what the version itself says, whatever has become of its record since."""
    words = RecordWords(version.marc)
    for volume in version.volumes:
        for part in volume:
            words.add_item(reading_of(part.title, False), part.responsibility)
    return words.columns()


def save_listed(record: Record, listed: Listing, stored: Record | None = None) -> None:
    """In the caller's transaction, so that no search sees a record without its words.

    Given a copy of the locked row as `stored`, it writes only what differs: SQLite rewrites the
    indexes of every column that is named.
    """
    record.title, record.class_number, record.title_key, record.shelf_key, search = listed
    if record.state == Record.State.APPROVED:  # A later number may have been taken, and given up.
        record.call_number = on_shelf(record)[:KEY_LENGTH]
    record.save(update_fields=_changed(stored, record) if stored else None)
    SearchText.store({record.pk: search})
    if record.state == Record.State.SUBMITTED and record.pending:
        follow_names(record, record.pending.marc)


def _changed(before: Record, now: Record) -> list[str]:
    columns = (field.attname for field in Record._meta.concrete_fields)
    return [name for name in columns if getattr(before, name) != getattr(now, name)]


def names_in(marc: Marc) -> dict[str, bool]:
    """Each heading, with whether it is a person's."""
    return {each.text: each.is_person for each in headings_in(marc)}


def name_keys(names: dict[str, bool]) -> dict[str, str]:
    return {text: entry(Heading(text, is_person)).key for text, is_person in names.items()}


def remember_names(names: dict[str, bool]) -> None:
    store_names(name_keys(names))


def store_names(keys: dict[str, str]) -> None:
    """Names of no library. A library's own list is kept by `services.names`."""
    for rows in batched(sorted(keys.items()), 1000):
        insert_rows(KnownName(), ("text", "key"), rows)
