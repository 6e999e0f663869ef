"""Turning a loose-materials record that was made elsewhere into a dossier."""

from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal

from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.cnmarc.agency import changed_by
from catalog.cnmarc.draft import Draft
from catalog.cnmarc.record import PINYIN_TAGS, Field, Marc
from catalog.models import CallNumber, Profile, Record
from catalog.services import call_numbers, drafting, record_state
from catalog.services.dossier_sync import blank_draft
from dossiers.base.refusals import Stale
from dossiers.chinese.readings import align, read
from dossiers.models import Dossier, Staff
from dossiers.services.dossiers import adopt_dossier
from dossiers.services.item_text import ItemText


def make_dossier(
    *,
    actor: Staff,
    record: Record,
    title: str,
    height: Decimal | None,
    volumes: Sequence[Sequence[ItemText]],
) -> Dossier:
    """The record keeps its description and, if no dossier has it, its call number.

    It is given a 001 of our own. The one that it came with goes to 035.
    """
    with record_state.holding(record, actor):
        if record.dossier_id:
            raise Stale(_("This record already has a dossier."))
        if not record.released:
            drafting.keep_original(record)
        dossier = adopt_dossier(actor=actor, title=title, height=height, volumes=volumes)
        blank = Record.objects.get(dossier=dossier)
        blank.delete()
        if chosen := _own_readings(record.said).get(dossier.title):
            dossier.choices = {str(position): each for position, each in chosen.items()}
            dossier.retitle(dossier.title, dossier.library)
            dossier.save()
        record.created_at = _first_entered(record.said) or record.created_at
        profile = Profile.of(record.library)
        record.draft = _as_draft(record, blank_draft(profile, record.created_at))
        today = timezone.localdate()
        record.said = changed_by(record.said, profile.country, record.library.code, today)
        record.control_number = blank.control_number
        record.dossier, record.cataloguer, record.edited_by = dossier, actor, actor
        record.changed_at = timezone.now()
        call_numbers.take_turn()
        held = CallNumber.objects.filter(text=record.call_number)
        held.filter(issued_to=None).update(issued_to=record)
        if not held.filter(issued_to=record).exists():
            record.call_number = ""
        record_state.settle(record, actor)
        return dossier


def _first_entered(marc: Marc) -> datetime | None:
    """100$a/0-7 does not change when a record is exchanged or edited."""
    try:
        day = datetime.strptime(marc.first("100", "a")[:8], "%Y%m%d")
    except ValueError:
        return None
    return timezone.make_aware(day) if 1900 < day.year < 2200 else None


def _as_draft(record: Record, blank: Draft) -> Draft:
    marc = drafting.said_in(record.said)
    # A tag that is no number is the other system's housekeeping.
    marc = marc.with_fields(field for field in marc.fields if field.tag.isdigit())
    if former := record.said.control("001").strip():
        agency = record.said.first("801", "b").strip()
        number = Field("035", "  ", (("a", f"({agency}){former}" if agency else former),))
        marc = marc if number in marc.fields else marc.adding(number)
    if (holding := marc.get("905")) and not holding.first("f"):
        rest = holding.without("des")  # The call number moves to $f.
        marc = marc.replacing(holding, rest if rest.subfields else None)
    draft = Draft(marc.adding(*(field for field in blank.marc.fields if not marc.get(field.tag))))
    for text, choices in _own_readings(record.said).items():
        draft = draft.choosing(text, choices)
    return draft


def _own_readings(marc: Marc) -> dict[str, dict[int, str]]:
    """Where the other library's `$9` differs from our reading, it was their choice."""
    chosen = {}
    for field in marc.all(*PINYIN_TAGS):
        text = field.first("a")
        ours, theirs = read(text).syllables, align(text, field.first("9")) or {}
        if differing := {at: each for at, each in theirs.items() if each != ours[at]}:
            chosen[text] = differing
    return chosen
