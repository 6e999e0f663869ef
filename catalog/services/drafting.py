"""Changing a record's draft."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import copy
from typing import NamedTuple

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.cnmarc import merging
from catalog.cnmarc.assembly import NUMBER_FROM_TITLE
from catalog.cnmarc.contents_note import contents_fields
from catalog.cnmarc.draft import Draft, read_aloud, said_part
from catalog.cnmarc.record import Marc
from catalog.models import Record, Version
from catalog.services import history, record_state
from catalog.services.assembled_record import AssembledRecord, finding_key
from dossiers.base.refusals import Refusal, Stale
from dossiers.chinese.text import has_han
from dossiers.models import Dossier, Staff
from dossiers.models.prepared import prepared
from dossiers.services import access, locking
from dossiers.services.readings import checked_syllable

# What identifies one record, and so is never copied to another.
_OWN_TAGS = ("001", "005", "010", "035", "049", "801", "905")


class Approved(Refusal):
    """The change would succeed if the person said that they mean to amend an approved record."""


class Clashing(Stale):
    """A colleague changed the same boxes. `key` names what they put there, for a `Ruling`."""

    def __init__(self, clashes: list[merging.Clash]) -> None:
        super().__init__(_("A colleague changed this record while you were working on it."))
        self.clashes = clashes
        theirs = [(clash.box, clash.theirs) for clash in clashes]
        self.key = hashlib.sha256(repr(theirs).encode()).hexdigest()[:16]


class Ruling(NamedTuple):
    """The answer to the clashes that `key` names. It does not cover any made since."""

    key: str = ""
    mine_wins: bool = False


def merged_with(base: Draft, mine: Draft, ruling: Ruling) -> Callable[[Draft], Draft]:
    """A change that brings in what one person did to `base`, and keeps what others did."""

    def change(theirs: Draft) -> Draft:
        merged, clashes = merging.merge(base, mine, theirs)
        if not clashes:
            return merged
        if (refusal := Clashing(clashes)).key != ruling.key:
            raise refusal
        return merging.merge(base, mine, theirs, mine_wins=ruling.mine_wins).draft

    return change


def as_seen(draft: Draft) -> str:
    return "\n".join(draft.lines())


def edit_draft(
    *,
    actor: Staff,
    record: Record,
    change: Callable[[Draft], Draft],
    seen: str | None = None,
    may_amend: bool = True,
) -> AssembledRecord:
    """`seen` is the draft as the person last had it, if nobody else may have changed it since.

    Without `may_amend`, here and below, a record that stands approved is left as it is.
    """
    with record_state.holding(record, actor):
        return edit_held(actor=actor, record=record, change=change, seen=seen, may_amend=may_amend)


@prepared
def _locked_dossier(record: int) -> QuerySet[Dossier]:
    return Dossier.objects.select_for_update(no_key=True, of=["self"]).filter(record=record)


@prepared
def _first_version(record: int) -> QuerySet[Version, int]:
    return Version.objects.filter(record=record, number=1).values_list("pk", flat=True)


@contextmanager
def held(pk: int, actor: Staff) -> Iterator[Record]:
    """As `record_state.holding`, but for a record not yet read: a draft is saved at every pause."""
    with transaction.atomic():
        dossier = next(iter(_locked_dossier(pk)), None)
        record = next(iter(record_state.locked(pk)), None)
        if record is None:
            raise Record.DoesNotExist
        access.require_member(actor, record.library_id)
        if dossier:
            locking.require_in_collection(dossier)
            record.dossier, dossier.library = dossier, record.library
        yield record


def edit_held(
    *,
    actor: Staff,
    record: Record,
    change: Callable[[Draft], Draft],
    seen: str | None,
    may_amend: bool,
) -> AssembledRecord:
    old = record.draft
    new = change(old)
    if new == old:
        return AssembledRecord(record)
    if record.state == Record.State.APPROVED and not may_amend:
        raise Approved(_("This record is approved. Choose “Amend the record” first."))
    if seen is not None and seen.splitlines() != as_seen(old).splitlines():
        raise Stale(_("A colleague changed this record while you were working on it."))
    stored = copy(record)
    if not record.dossier and not record.released:
        keep_original(record)
    takes_over = record.cataloguer_id != actor.pk and record.state != Record.State.RETURNED
    if takes_over and not _first_version(record.pk):
        record.cataloguer = actor
    record.draft, record.edited_by, record.changed_at = new, actor, timezone.now()
    history.note_editing(record, actor)
    return record_state.settle(record, actor, stored=stored)


def keep_original(record: Record) -> None:
    """An imported record goes on being exported as it came, until an edit is approved."""
    record.released = Version.objects.create(
        record=record,
        number=0,
        marc=record.said,
        said=record.said,
        submitted_by=record.cataloguer,
        submitted_at=record.created_at,
    )


def apply_fix(*, actor: Staff, record: Record, key: str, may_amend: bool = True) -> AssembledRecord:
    def fixed(draft: Draft) -> Draft:
        for finding in AssembledRecord(record).findings:
            if finding.fix and finding_key(finding) == key:
                return draft.with_marc(draft.marc.replacing(finding.fix.before, finding.fix.after))
        raise Stale(_("The record has changed, and this fix no longer applies."))

    return edit_draft(actor=actor, record=record, change=fixed, may_amend=may_amend)


def choose_reading(
    *, actor: Staff, record: Record, text: str, position: int, syllable: str, may_amend: bool = True
) -> AssembledRecord:
    def chosen(draft: Draft) -> Draft:
        if text not in read_aloud(draft.marc) or not has_han(text[position : position + 1]):
            raise Stale(_("A colleague has changed this title. Look at it again."))
        return draft.choosing(text, {position: checked_syllable(syllable)})

    return edit_draft(actor=actor, record=record, change=chosen, may_amend=may_amend)


def said_in(marc: Marc) -> Marc:
    """A whole record from elsewhere, as a dossier's draft."""
    listed = [field for field in contents_fields(marc) if field.tag == "300"]
    kept = [f for f in marc.fields if f not in listed and f.first("a") != NUMBER_FROM_TITLE]
    return Marc(
        f"00000n{marc.leader[6:9]} 2200000{marc.leader[17:20]}450 ",
        tuple(filter(None, map(said_part, kept))),
    )


def copy_record(*, actor: Staff, record: Record, source: Record, may_amend: bool = True) -> None:
    if not record.dossier or source == record:
        raise Refusal(_("Choose another record to copy into a dossier's record."))
    copied = source.draft if source.dossier else Draft(said_in(source.said))

    def started(draft: Draft) -> Draft:
        marc = copied.marc.without(*_OWN_TAGS).adding(*draft.marc.all(*_OWN_TAGS))
        return copied._replace(marc=marc, author_number=draft.author_number)

    with record_state.holding(record, actor):
        edit_draft(actor=actor, record=record, change=started, may_amend=may_amend)
        history.note(record, actor, "copied", title=source.title)


def restore_version(*, actor: Staff, version: Version, may_amend: bool = True) -> None:
    """The description comes back; the dossier's items stay as they are now."""
    record, old = version.record, version.draft
    if record.dossier and version.number == 0:
        old = Draft(said_in(version.marc))
    with record_state.holding(record, actor):
        if record.draft == old:
            return
        edit_draft(actor=actor, record=record, change=lambda draft: old, may_amend=may_amend)
        history.note(record, actor, "restored", version=version.number)
