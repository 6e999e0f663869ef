"""Changing a record's draft."""

from collections.abc import Callable

from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.cnmarc.assembly import NUMBER_FROM_TITLE
from catalog.cnmarc.contents_note import contents_fields
from catalog.cnmarc.draft import Draft, read_aloud, said_part
from catalog.cnmarc.record import Marc
from catalog.models import Record, Version
from catalog.services import history, record_state
from catalog.services.assembled_record import AssembledRecord, finding_key
from dossiers.base.refusals import Refusal, Stale
from dossiers.chinese.text import has_han
from dossiers.models import Staff
from dossiers.services.readings import checked_syllable

# What identifies one record, and so is never copied to another.
_OWN_TAGS = ("001", "005", "010", "035", "049", "801", "905")


def as_seen(draft: Draft) -> str:
    return "\n".join(draft.lines())


def edit_draft(
    *, actor: Staff, record: Record, change: Callable[[Draft], Draft], seen: str | None = None
) -> AssembledRecord:
    """`seen` is the draft as the person's page last had it."""
    with record_state.holding(record, actor):
        old = record.draft
        new = change(old)
        if new == old:
            return AssembledRecord(record)
        if seen is not None and seen.splitlines() != as_seen(old).splitlines():
            raise Stale(_("A colleague changed this record while you were working on it."))
        if not record.dossier and not record.released:
            keep_original(record)
        if record.state != Record.State.RETURNED and not record.versions.filter(number=1).exists():
            record.cataloguer = actor
        record.draft, record.edited_by, record.changed_at = new, actor, timezone.now()
        history.note_editing(record, actor)
        return record_state.settle(record, actor)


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


def apply_fix(*, actor: Staff, record: Record, key: str) -> AssembledRecord:
    def fixed(draft: Draft) -> Draft:
        for finding in AssembledRecord(record).findings:
            if finding.fix and finding_key(finding) == key:
                return draft.with_marc(draft.marc.replacing(finding.fix.before, finding.fix.after))
        raise Stale(_("The record has changed, and this fix no longer applies."))

    return edit_draft(actor=actor, record=record, change=fixed)


def choose_reading(
    *, actor: Staff, record: Record, text: str, position: int, syllable: str
) -> AssembledRecord:
    def chosen(draft: Draft) -> Draft:
        if text not in read_aloud(draft.marc) or not has_han(text[position : position + 1]):
            raise Stale(_("A colleague has changed this title. Look at it again."))
        return draft.choosing(text, {position: checked_syllable(syllable)})

    return edit_draft(actor=actor, record=record, change=chosen)


def said_in(marc: Marc) -> Marc:
    """A whole record from elsewhere, as a dossier's draft."""
    listed = [field for field in contents_fields(marc) if field.tag == "300"]
    kept = [f for f in marc.fields if f not in listed and f.first("a") != NUMBER_FROM_TITLE]
    return Marc(
        f"00000n{marc.leader[6:9]} 2200000{marc.leader[17:20]}450 ",
        tuple(filter(None, map(said_part, kept))),
    )


def copy_record(*, actor: Staff, record: Record, source: Record) -> None:
    if not record.dossier or source == record:
        raise Refusal(_("Choose another record to copy into a dossier's record."))
    copied = source.draft if source.dossier else Draft(said_in(source.said))

    def started(draft: Draft) -> Draft:
        marc = copied.marc.without(*_OWN_TAGS).adding(*draft.marc.all(*_OWN_TAGS))
        return copied._replace(marc=marc, author_number=draft.author_number)

    with record_state.holding(record, actor):
        edit_draft(actor=actor, record=record, change=started)
        history.note(record, actor, "copied", title=source.title)


def restore_version(*, actor: Staff, version: Version) -> None:
    """The description comes back; the dossier's items stay as they are now."""
    record, old = version.record, version.draft
    if record.dossier and version.number == 0:
        old = Draft(said_in(version.marc))
    with record_state.holding(record, actor):
        if record.draft == old:
            return
        edit_draft(actor=actor, record=record, change=lambda draft: old)
        history.note(record, actor, "restored", version=version.number)
