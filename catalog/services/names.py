"""A library's list of the names that its records use, with their variants and readings."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from django.db import transaction
from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.utils.translation import gettext as _

from catalog.cnmarc.headings import LONGEST_HEADING, Heading, headings_in
from catalog.cnmarc.record import Marc
from catalog.models import KnownName, Record
from catalog.models.bulk import insert_rows
from catalog.models.upkeep import NameUse
from catalog.search.record_words import reading_of
from dossiers.base.refusals import Refusal, Stale
from dossiers.chinese.text import clean, fold, has_han
from dossiers.models import Counter, Staff
from dossiers.services import access

MOST_OFFERED = 8


class Entry(NamedTuple):
    """A heading as it is stored. `key` is what it is found by as it is typed."""

    text: str
    is_person: bool
    reading: str
    units: str
    key: str


class Offer(NamedTuple):
    """`variant` is the other form that was typed, if one was."""

    text: str
    is_person: bool
    reading: str
    variant: str = ""


def entry(heading: Heading) -> Entry:
    text, is_person, reading, units = heading
    if not reading and has_han(text):
        reading = reading_of(text, is_person).pinyin
    syllables = [each for each in map(fold, reading.split()) if each]
    key = f"{fold(text)} {''.join(syllables)} {''.join(each[0] for each in syllables)}"
    return Entry(text, is_person, " ".join(reading.lower().split())[:LONGEST_HEADING], units, key)


def entries_in(marc: Marc) -> list[Entry]:
    return list(map(entry, headings_in(marc)))


def store(library_id: int, by_record: Mapping[int, Sequence[Entry]]) -> None:
    """For records that have no names stored yet. A name that is known keeps its reading."""
    known = {each.text: each for entries in by_record.values() for each in entries}
    rows = [known[text] for text in sorted(known)]
    insert_rows(KnownName(library_id=library_id), Entry._fields, rows)
    uses = [(pk, each.text) for pk, entries in by_record.items() for each in entries]
    insert_rows(NameUse(library_id=library_id), ("record", "text"), uses)


def follow(record: Record, marc: Marc) -> None:
    """The reading that a cataloguer submitted last is the name's reading."""
    entries = entries_in(marc)
    used = set(record.names.values_list("text", flat=True))
    if gone := used - {each.text for each in entries}:
        record.names.filter(text__in=gone).delete()
    if entries:
        KnownName.objects.bulk_create(
            [KnownName(library_id=record.library_id, **e._asdict()) for e in sorted(entries)],
            update_conflicts=True,
            update_fields=Entry._fields[1:],
            unique_fields=["library", "text"],
        )
    new = [(record.pk, each.text) for each in entries if each.text not in used]
    insert_rows(NameUse(library_id=record.library_id), ("record", "text"), new)


def rebuild(ids: Sequence[int]) -> None:
    KnownName.objects.filter(library=None).delete()
    NameUse.objects.filter(record__in=ids).delete()
    by_library: dict[int, dict[int, list[Entry]]] = {}
    columns = ("pk", "library", "state", "said", "pending__marc", "released__marc")
    for pk, library, state, said, *sent in Record.objects.filter(pk__in=ids).values_list(*columns):
        has_left_the_desk = state in (Record.State.IMPORTED, Record.State.RETURNED)
        if marc := next(filter(None, sent), said if has_left_the_desk else None):
            by_library.setdefault(library, {})[pk] = entries_in(marc)
    for library, by_record in by_library.items():
        store(library, by_record)


def uses_of(name: KnownName | None = None) -> QuerySet[NameUse]:
    """With no `name`, a subquery for each name of a list."""
    if name:
        return NameUse.objects.filter(library=name.library_id, text=name.text)
    return NameUse.objects.filter(library=OuterRef("library"), text=OuterRef("text"))


def _in_use(library_id: int) -> QuerySet[KnownName]:
    """A heading that was corrected away, or whose import was undone, drops out by itself."""
    has_variants = Exists(KnownName.objects.filter(heading=OuterRef("pk")))
    own = KnownName.objects.filter(library=library_id)
    return own.filter(Q(heading__isnull=False) | Exists(uses_of()) | has_variants)


def headings(library_id: int, typed: str = "") -> QuerySet[KnownName]:
    """In pinyin order; with `typed`, those that it finds by themselves or by a variant."""
    found = _in_use(library_id).filter(heading=None).order_by("reading", "text")
    if not typed:
        return found
    if not (folded := fold(typed)):
        return found.none()
    variants = KnownName.objects.filter(heading__isnull=False, key__contains=folded)
    return found.filter(Q(key__contains=folded) | Q(pk__in=variants.values("heading")))


def _offer(name: KnownName) -> Offer:
    heading = name.heading or name
    return Offer(
        heading.text, heading.is_person, heading.reading, name.text if name.heading else ""
    )


def offered(library_id: int, typed: str) -> list[Offer]:
    """The headings to offer for part of a name, its pinyin or its initials."""
    if not (folded := fold(typed)):
        return []
    found = _in_use(library_id).filter(key__contains=folded).select_related("heading")
    names = sorted(
        found[: MOST_OFFERED * 8],
        key=lambda name: (f" {folded}" not in f" {name.key}", len(name.text), name.text),
    )
    offers: dict[str, Offer] = {}
    for offer in map(_offer, names):
        offers.setdefault(offer.text, offer)
    return list(offers.values())[:MOST_OFFERED]


def variants(library_id: int) -> QuerySet[KnownName]:
    """The sum keeps SQLite to the small index of variants, and off that of all the library's."""
    merged = KnownName.objects.filter(heading__isnull=False)
    return merged.alias(own=F("library") + 0).filter(own=library_id)


def heading_for(library_id: int, text: str) -> Offer | None:
    """The heading of which `text` is a variant, in whichever script it was typed."""
    same = variants(library_id).filter(key__startswith=f"{fold(text)} ").exclude(heading__text=text)
    name = same.select_related("heading").first()
    return _offer(name) if name else None


@transaction.atomic
def merge(*, actor: Staff, heading: KnownName, variant: str) -> KnownName:
    """`variant` may be another heading, or a form that no record has. No record is changed."""
    _hold(actor, heading)
    if heading.heading_id:
        raise Stale(_("A colleague has merged this name into another."))
    text = clean(variant)
    if not fold(text) or len(text) > LONGEST_HEADING or text == heading.text:
        raise Refusal(_("Type another form of the name."), field="variant")
    name, _made = KnownName.objects.get_or_create(
        library_id=heading.library_id or 0,
        text=text,
        defaults=entry(Heading(text, heading.is_person))._asdict(),
    )
    if name.heading and name.heading != heading:
        message = _("“%(variant)s” is already a variant of “%(heading)s”. Separate them first.")
        raise Refusal(message % {"variant": text, "heading": name.heading}, field="variant")
    KnownName.objects.filter(Q(pk=name.pk) | Q(heading=name)).update(heading=heading)
    uses_of(name).update(is_kept=False)
    return name


@transaction.atomic
def separate(*, actor: Staff, variant: KnownName) -> None:
    _hold(actor, variant)
    variant.heading = None
    variant.save()


def _hold(actor: Staff, name: KnownName) -> None:
    """One change at a time, so that two names cannot become each other's variants."""
    access.require_supervisor(actor, name.library_id or 0)
    Counter.take("names")
    name.refresh_from_db()
