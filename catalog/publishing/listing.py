"""Working out, from an approved version, what the doors search and narrow by."""

from collections.abc import Iterable
from typing import NamedTuple

from catalog.cnmarc.holdings import call_number_in
from catalog.cnmarc.record import NAME_TAGS, Marc
from catalog.models import Version
from catalog.models.publishing import Publication, PublicText
from catalog.publishing import pictures, rule
from catalog.search.indexing import KEY_LENGTH, UNSHELVED
from catalog.search.record_words import RecordWords, reading_of
from catalog.shelving.call_numbers import shelf_key
from dossiers.chinese.filing import filing_key
from dossiers.chinese.readings import Reading
from dossiers.models import Dossier


class Listing(NamedTuple):
    publication: Publication
    text: PublicText


def listings(record_ids: Iterable[int]) -> dict[int, Listing]:
    """For those of the records that may be public."""
    allowed = (case for case in rule.cases(record_ids) if not rule.why_hidden(case))
    return {case.record_id: _listing(case, case.version) for case in allowed if case.version}


def _listing(case: rule.Case, version: Version) -> Listing:
    marc, dossier = version.marc, case.dossier
    title = _reading(marc.first("200", "a"), dossier)
    words = RecordWords(marc, known=[title])
    words.control_numbers.append(dossier.number)
    spoken = []
    for volume, parts in enumerate(version.volumes, 1):
        for part in parts:
            reading = _reading(part.title, case.items.get((volume, part.number)))
            words.add_item(reading, part.responsibility)
            spoken.append(" ".join(reading.syllables))

    words.notes += [page.text for page in pictures.pages_of(case)]
    class_number = marc.first("690", "a")[:KEY_LENGTH]
    first_decade, last_decade = decades_in(marc)
    publication = Publication(
        record_id=case.record_id,
        library_id=dossier.library_id,
        version_id=version.pk,
        number=dossier.number,
        identifier=f"oai:juanzong:{dossier.library.code}/{dossier.number}",
        shows_pictures=case.visibility.shows_pictures,
        class_number=class_number,
        first_decade=first_decade,
        last_decade=last_decade,
        headings="\n" + "".join(f"{name}\n" for name in headings_in(marc)),
        title_key=filing_key(title)[:KEY_LENGTH],
        shelf_key=shelf_key(call_number_in(marc) or class_number)[:KEY_LENGTH] or UNSHELVED,
    )
    columns = words.columns()._asdict()
    text = PublicText(pk=case.record_id, item_readings="\n".join(spoken), **columns)
    return Listing(publication, text)


def _reading(approved: str, now: Dossier | rule.ItemNow | None) -> Reading:
    """The librarian's reading counts, unless the title has been corrected since its approval."""
    usual = reading_of(approved, False)
    if now is None or now.title != approved or tuple(now.syllables) == usual.syllables:
        return usual
    pairs = enumerate(zip(usual.syllables, now.syllables, strict=False))
    ours = {at: (ours,) for at, (ours, theirs) in pairs if ours != theirs}
    return Reading(approved, tuple(now.syllables), {**ours, **usual.doubts})


def headings_in(marc: Marc) -> list[str]:
    return list(dict.fromkeys(filter(None, (each.first("a") for each in marc.all(*NAME_TAGS)))))


def decades_in(marc: Marc) -> tuple[int, int] | tuple[None, None]:
    """From 100$a/8-16. Only some types of date have a range's end in the second place."""
    coded = marc.first("100", "a")
    first, last = coded[9:12], coded[13:16]
    if not (first.isascii() and first.isdecimal() and len(first) == 3):
        return None, None
    is_range = coded[8] in "bfg" and last.isascii() and last.isdecimal() and first < last < "999"
    return int(first) * 10, int(last if is_range else first) * 10
