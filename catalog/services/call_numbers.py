"""Proposing a call number, and taking it."""

from typing import NamedTuple

from django.db.models import Max
from django.utils.translation import gettext as _

from catalog.cnmarc.assembly import reading_of
from catalog.cnmarc.draft import Draft
from catalog.models import CallNumber, Profile, Record
from catalog.search.finding import listed
from catalog.search.indexing import UNSHELVED
from catalog.shelving import call_numbers
from catalog.shelving.classes import is_class_number
from dossiers.base.refusals import Refusal
from dossiers.chinese.readings import Reading
from dossiers.models import Counter

NEIGHBOURS = 3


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
    if f"{record.call_number}/".startswith(f"{wanted}/" if typed else wanted):
        held = CallNumber.objects.filter(text=record.call_number, from_title=True)
        return Proposal(record.call_number, from_title=held.exists(), is_held=True)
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
        four_corner = profile.scheme == Profile.Scheme.FOUR_CORNER
        scheme = call_numbers.four_corner_number if four_corner else call_numbers.initials
        if number := scheme(heading or title):
            return Proposal(_next_work(f"{class_number}/{number}", record), heading is None)
    # Also for a title of marks alone, which gives no number in the other schemes.
    in_class = CallNumber.objects.filter(class_number=class_number)
    running = (in_class.aggregate(last=Max("running"))["last"] or 0) + 1
    while CallNumber.objects.filter(text=f"{class_number}/{running}").exists():
        running += 1
    return Proposal(f"{class_number}/{running}", is_running=True)


def _heading(draft: Draft, profile: Profile) -> Reading | None:
    named = (field for field in draft.marc.all("701", "711") if field.first("a"))
    field = next(named, None)
    return reading_of(field.tag, field.first("a"), draft, profile.style) if field else None


def _next_work(stem: str, record: Record) -> str:
    alike = CallNumber.objects.filter(text__gte=stem, text__lt=f"{stem}0")
    holders = {
        text: holder
        for text, holder in alike.values_list("text", "issued_to")
        if f"{text}/".startswith(f"{stem}/")
    }
    if own := [text for text, holder in holders.items() if holder and holder == record.pk]:
        return own[0]
    if not holders:
        return stem
    works = [text.removeprefix(f"{stem}/") for text in holders if text != stem]
    numbers = [int(work) for work in works if work.isdecimal() and len(work) < 10]
    return f"{stem}/{max([1, *numbers]) + 1}"


def take_turn() -> None:
    """Holds other takers of call numbers until this transaction ends."""
    Counter.take("call_number")


def unsaved(text: str, *, is_running: bool = False) -> CallNumber:
    """A short number from elsewhere counts as a running one; four digits may be four corners."""
    class_number, author, *_ = [*text.split("/"), ""]
    counts = author.isdecimal() and (is_running or len(author) < 4)
    return CallNumber(text=text, class_number=class_number, running=int(author) if counts else None)


def issue(record: Record, proposal: Proposal) -> None:
    if proposal.is_taken:
        raise taken(proposal.text)
    if not CallNumber.objects.filter(text=proposal.text).exists():
        number = unsaved(proposal.text, is_running=proposal.is_running)
        number.issued_to, number.from_title = record, proposal.from_title
        number.save()
    record.call_number = proposal.text


def taken(text: str) -> Refusal:
    message = _("The call number %(number)s is already taken. Type another, or leave it empty.")
    return Refusal(message % {"number": text}, field="author_number")


def neighbours(text: str, record: Record) -> tuple[list[Record], list[Record]]:
    key = call_numbers.shelf_key(text)
    shelved = listed().exclude(call_number="").exclude(pk=record.pk).only("call_number", "title")
    before = shelved.filter(shelf_key__lte=key).order_by("-shelf_key")[:NEIGHBOURS]
    after = shelved.filter(shelf_key__gt=key, shelf_key__lt=UNSHELVED).order_by("shelf_key")
    return list(before)[::-1], list(after[:NEIGHBOURS])
