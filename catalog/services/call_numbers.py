"""Proposing a call number, and taking it."""

from typing import NamedTuple

from django.db.models import Max, Q, QuerySet
from django.utils.translation import gettext as _

from catalog.cnmarc.assembly import reading_of
from catalog.cnmarc.draft import Draft
from catalog.cnmarc.record import Marc
from catalog.models import CallNumber, Profile, Record
from catalog.models.record import IN_COLLECTION
from catalog.search.finding import listed
from catalog.search.indexing import UNSHELVED
from catalog.services.on_shelf import on_shelf, on_shelf_by_record
from catalog.shelving import call_numbers
from catalog.shelving.classes import is_class_number
from dossiers.base.refusals import Refusal
from dossiers.chinese.readings import Reading, align, read
from dossiers.models import Counter
from dossiers.models.prepared import prepared

NEIGHBOURS = 3

_issued = prepared(lambda text: CallNumber.objects.filter(text=text))


class Proposal(NamedTuple):
    text: str = ""
    from_title: bool = False
    is_running: bool = False
    is_held: bool = False
    is_taken: bool = False  # Typed by hand, and another record's.


def propose(record: Record, title: Reading, profile: Profile) -> Proposal:
    """A number once taken stands until the class, or a number typed by hand, says otherwise."""
    class_number, typed = record.said.first("690", "a"), record.author_number
    if not is_class_number(class_number) or (typed and not call_numbers.is_author_number(typed)):
        return Proposal()
    wanted = f"{class_number}/{typed}"
    start = f"{wanted}/" if typed else wanted
    if f"{record.call_number}/".startswith(start):
        from_title = any(each.from_title for each in _issued(record.call_number))
        return Proposal(record.call_number, from_title=from_title, is_held=True)
    # A change of class that is taken back finds the dossier still where it stood.
    if record.released_id and f"{on_shelf(record)}/".startswith(start):
        for own in CallNumber.objects.filter(text=on_shelf(record), issued_to=record):
            return Proposal(own.text, from_title=own.from_title, is_held=True)
    if "/" in typed:
        others = CallNumber.objects.filter(text=wanted).exclude(issued_to=record.pk)
        return Proposal(wanted, is_taken=others.exists())
    if typed:
        return Proposal(_next_work(wanted, record))
    return by_scheme(record, title, profile)


def by_scheme(record: Record, title: Reading, profile: Profile) -> Proposal:
    class_number = record.said.first("690", "a")
    if profile.scheme != Profile.Scheme.RUNNING:
        heading = _heading(record.draft, profile)
        if number := _author_number(heading or title, profile):
            return Proposal(_next_work(f"{class_number}/{number}", record), heading is None)
    # Also for a title of marks alone, which gives no number in the other schemes.
    running = _highest_in(class_number) + 1
    while _issued(f"{class_number}/{running}"):
        running += 1
    return Proposal(f"{class_number}/{running}", is_running=True)


def _highest_in(class_number: str) -> int:
    """Release 1.1.0 stored no running number for an imported one that was long or had a suffix."""
    in_class = CallNumber.objects.filter(class_number=class_number)
    imported = Q(issued_to=None) | Q(issued_to__batch__isnull=False)
    uncounted = in_class.filter(imported, running=None).values_list("text", flat=True)
    highest = in_class.aggregate(last=Max("running"))["last"]
    return max(filter(None, [highest, *map(call_numbers.running_number, uncounted)]), default=0)


def _heading(draft: Draft, profile: Profile) -> Reading | None:
    named = (field for field in draft.marc.all("701", "711") if field.first("a"))
    field = next(named, None)
    return reading_of(field.tag, field.first("a"), draft, profile.style) if field else None


def _author_number(reading: Reading, profile: Profile) -> str:
    four_corner = profile.scheme == Profile.Scheme.FOUR_CORNER
    return (call_numbers.four_corner_number if four_corner else call_numbers.initials)(reading)


@prepared
def _holders(first: str, end: str) -> QuerySet[CallNumber, tuple[str, int | None]]:
    return CallNumber.objects.filter(text__gte=first, text__lt=end).values_list("text", "issued_to")


def _next_work(stem: str, record: Record, *, besides: str = "") -> str:
    """Years are no work numbers, and nor is a number that was once counted on from one."""
    holders = {text: pk for text, pk in _holders(stem, f"{stem}A") if text != besides}
    found = {text: call_numbers.work_number(text, stem) for text in holders}
    works = {text: work for text, work in found.items() if work is not None}
    for text in works:
        if holders[text] and holders[text] == record.pk and f"{text}/".startswith(f"{stem}/"):
            return text
    if not works:
        return stem
    number = max([1, *works.values()]) + 1
    while f"{stem}/{number}" in holders:
        number += 1
    return f"{stem}/{number}"


def given_today(record: Record, sent: Marc, title: Reading, profile: Profile) -> str:
    """Another number, if the record's own came of a rule or a reading that has been corrected.

    `sent` is the record as it was submitted. A number that was typed, or came by import, is right.
    """
    class_number, author, work, *_ = [*record.call_number.split("/"), "", ""]
    if record.author_number or record.batch_id or not author:
        return ""
    stem = f"{class_number}/{author}"
    if call_numbers.is_year(work):
        return _next_work(stem, record, besides=record.call_number)
    if profile.scheme == Profile.Scheme.RUNNING:
        return ""
    source = next((f for f in sent.all("701", "711") if f.first("a")), sent.get("200"))
    text, pinyin = (source.first(code) if source else "" for code in "a9")
    was = _author_number(read(text, choices=align(text, pinyin)), profile)
    now = _author_number(_heading(record.draft, profile) or title, profile)
    return _next_work(f"{class_number}/{now}", record) if now and now != was == author else ""


def take_turn() -> None:
    """Holds other takers of call numbers until this transaction ends."""
    Counter.take("call_number")


def unsaved(text: str, *, is_running: bool = True) -> CallNumber:
    """A number from elsewhere counts as a running one, whatever its length."""
    running = call_numbers.running_number(text) if is_running else None
    return CallNumber(text=text, class_number=text.partition("/")[0], running=running)


def issue(record: Record, proposal: Proposal) -> None:
    if proposal.is_taken:
        raise taken(proposal.text)
    if not _issued(proposal.text):
        number = unsaved(proposal.text, is_running=_is_running(record, proposal))
        number.issued_to, number.from_title = record, proposal.from_title
        number.save()
    record.call_number = proposal.text


def _is_running(record: Record, proposal: Proposal) -> bool:
    """Four digits that were typed are four corners, unless the library counts."""
    if proposal.is_running or not record.dossier_id:
        return True
    typed = record.author_number.partition("/")[0]
    return bool(typed) and (
        len(typed) != 4 or Profile.of(record.library).scheme == Profile.Scheme.RUNNING
    )


def taken(text: str) -> Refusal:
    message = _("The call number %(number)s is already taken. Type another, or leave it empty.")
    return Refusal(message % {"number": text}, field="author_number")


@prepared
def _beside(key: str, besides: int, *, after: bool) -> QuerySet[Record]:
    """Nearest first."""
    shelved = listed().filter(IN_COLLECTION).exclude(call_number="").exclude(pk=besides)
    side = Q(shelf_key__gt=key, shelf_key__lt=UNSHELVED) if after else Q(shelf_key__lte=key)
    nearest = shelved.filter(side).order_by("shelf_key" if after else "-shelf_key")
    return nearest.only("call_number", "title", "released")[:NEIGHBOURS]


def neighbours(text: str, record: Record) -> tuple[list[Record], list[Record]]:
    key, own = call_numbers.shelf_key(text), record.pk or 0
    sides = _beside(key, own, after=False)[::-1], _beside(key, own, after=True)
    standing = on_shelf_by_record([*sides[0], *sides[1]])
    for each in (*sides[0], *sides[1]):
        each.call_number = standing[each.pk]
    return sides
