"""Records that a corrected rule or a merged name would change.

Nothing changes until a supervisor says so, and then it goes through review like any other change.
"""

from collections.abc import Mapping, Sequence
from copy import copy
from typing import NamedTuple

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.db.models.functions import Coalesce
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from catalog.cnmarc.assembly import same_content
from catalog.cnmarc.differences import Difference, between_records
from catalog.cnmarc.draft import Draft
from catalog.cnmarc.editing import with_corrected_headings
from catalog.cnmarc.headings import Heading, with_headings
from catalog.cnmarc.record import Marc
from catalog.models import Record
from catalog.models.record import IN_COLLECTION
from catalog.models.upkeep import NameUse, Outdated
from catalog.services import call_numbers, drafting, history, names, record_state, review
from catalog.services.assembled_record import AssembledRecord
from catalog.services.in_batches import assembled
from dossiers import jobs
from dossiers.base.batching import batched
from dossiers.base.refusals import Refusal, Stale
from dossiers.chinese.readings import read
from dossiers.jobs import Progress
from dossiers.models import Job, Staff
from dossiers.services import access

State = Record.State

AT_A_TIME = 25
MOST_REFUSALS_SHOWN = 100
_SENT_TO_REVIEW = (State.SUBMITTED, State.APPROVED)


class Correction(NamedTuple):
    """`call_number` is the one that it would be given today, if that is another."""

    record: Record
    before: Marc
    after: AssembledRecord
    call_number: str

    @property
    def changes_record(self) -> bool:
        return not same_content(self.before, self.after.marc)

    @property
    def differences(self) -> list[Difference]:
        if not self.changes_record:
            return []
        return between_records(self.before, self.after.marc._replace(leader=self.before.leader))


def _variant_uses(library_id: int) -> QuerySet[NameUse]:
    variants = names.variants(library_id).values("text")
    return NameUse.objects.filter(library=library_id, text__in=variants, is_kept=False)


def listed(library_id: int) -> QuerySet[Record]:
    # Not a join, which SQLite would begin from every record of the library.
    sent = Record.objects.filter(pk=OuterRef("pk"), library=library_id, state__in=_SENT_TO_REVIEW)
    unchanged = sent.alias(latest=Coalesce("pending", "released")).filter(
        latest=OuterRef("version")
    )
    outdated = Outdated.objects.filter(Exists(unchanged))
    due = outdated.values("pk").union(_variant_uses(library_id).values("record"), all=True)
    return Record.objects.filter(IN_COLLECTION, pk__in=due).order_by("pk")


def corrections_of(records: QuerySet[Record], library_id: int) -> list[Correction]:
    works = assembled(records)
    uses = _variant_uses(library_id).filter(record__in=[work.record.pk for work in works])
    used = set(uses.values_list("record", "text"))
    merged = names.variants(library_id).filter(text__in={text for _pk, text in used})
    columns = ("text", *(f"heading__{name}" for name in Heading._fields))
    headings = {text: Heading(*heading) for text, *heading in merged.values_list(*columns)}
    return [
        _correction(work, {t: h for t, h in headings.items() if (work.record.pk, t) in used})
        for work in works
    ]


def _correction(work: AssembledRecord, by_variant: Mapping[str, Heading]) -> Correction:
    """Worked out on copies, of which nothing is saved."""
    record, twin = work.record, copy(work.record)
    version = (record.pending or record.released) if record.state in _SENT_TO_REVIEW else None
    twin.draft = _with_names(record, by_variant)
    if version and record.dossier:
        twin.draft = with_corrected_headings(twin.draft)
        twin.dossier = dossier = copy(record.dossier)
        dossier.retitle(dossier.title, record.library)
    after = AssembledRecord(twin, work.contents)
    if not (version and twin.dossier):
        return Correction(record, version.marc if version else work.marc, after, "")
    number = call_numbers.given_today(twin, version.marc, twin.dossier.reading, after.profile)
    return Correction(record, version.marc, after, number)


def _with_names(record: Record, by_variant: Mapping[str, Heading]) -> Draft:
    marc = with_headings(record.said, by_variant)
    if marc == record.said:
        return record.draft
    draft = record.draft.with_marc(marc)
    for heading in by_variant.values() if record.dossier else ():
        listed_as = heading.entry_element
        ours = read(listed_as.text, person=heading.is_person, words=record.library.own_words)
        pairs = enumerate(zip(listed_as.syllables, ours.syllables, strict=True))
        if chosen := {at: wanted for at, (wanted, usual) in pairs if wanted != usual}:
            draft = draft.choosing(listed_as.text, chosen)
    return draft


def look_at(ids: Sequence[int]) -> None:
    """Notes which of these records today's rules would write otherwise."""
    sent = Record.objects.filter(pk__in=ids, state__in=_SENT_TO_REVIEW).exclude(dossier=None)
    found = (_correction(work, {}) for work in assembled(sent))
    records = [each.record for each in found if each.changes_record or each.call_number]
    outdated = [
        Outdated(record=each, version=version)
        for each in records
        if (version := each.pending or each.released)
    ]
    Outdated.objects.filter(pk__in=ids).delete()
    Outdated.objects.bulk_create(outdated, ignore_conflicts=True)


def correct(*, actor: Staff, record: Record) -> None:
    """A record that is still on a cataloguer's desk has its draft changed, and stays there."""
    access.require_supervisor(actor, record.library_id)
    with record_state.holding(record, actor):
        found = corrections_of(listed(record.library_id).filter(pk=record.pk), record.library_id)
        if not found:
            raise Stale(_("This record no longer needs correcting."))
        [correction] = found
        if not correction.call_number:
            Outdated.objects.filter(pk=record.pk).delete()
        if not correction.changes_record:
            names.follow(record, correction.after.marc)
            return
        had_left_the_desk = record.state in (*_SENT_TO_REVIEW, State.IMPORTED)
        twin = correction.after.record
        if not record.dossier and not record.released:
            drafting.keep_original(record)
        if record.dossier and twin.dossier and twin.dossier.reading != record.dossier.reading:
            record.dossier.retitle(record.dossier.title, record.library)
            record.dossier.save()
        record.draft, record.edited_by, record.changed_at = twin.draft, actor, timezone.now()
        history.note(record, actor, "record_corrected")
        work = record_state.settle(record, actor)
        if had_left_the_desk and record.can_be_submitted:
            review.put_in_queue(record, actor)
        else:
            names.follow(record, work.marc)


@transaction.atomic
def leave_alone(*, actor: Staff, ids: Sequence[int]) -> None:
    access.require_supervisor(actor, actor.library_id)
    Outdated.objects.filter(pk__in=ids, record__library=actor.library_id).delete()
    _variant_uses(actor.library_id).filter(record__in=ids).update(is_kept=True)


def correct_together(job: Job, progress: Progress, *, ids: list[int] | None) -> None:
    """With no `ids`, all that are listed. Each stands or falls by itself."""
    due = listed(job.owner.library_id)
    wanted = list((due if ids is None else due.filter(pk__in=ids)).values_list("pk", flat=True))
    refused, done = [], 0

    def attempt(pk: int) -> bool:
        nonlocal done
        done += 1
        progress(done, len(wanted))
        if not (record := Record.objects.filter(pk=pk).first()):
            return False
        was = record.pending_id
        try:
            correct(actor=job.owner, record=record)
        except Refusal as refusal:
            link = record.get_absolute_url()
            refused.append({"title": record.title, "link": link, "reason": refusal.args[0]})
            return False
        return record.pending_id != was

    submitted = sum(jobs.in_turns(wanted, attempt))
    job.result = {
        "template": "upkeep/_corrected.html",
        "submitted": submitted,
        "others": len(wanted) - submitted - len(refused),
        "refused": refused[:MOST_REFUSALS_SHOWN],
        "refusals": len(refused),
    }


def look_again(job: Job, progress: Progress) -> None:
    """As after an upgrade. A changed setting or lexicon word can change records too."""
    own = Record.objects.filter(library=job.owner.library_id, state__in=_SENT_TO_REVIEW)
    ids = list(own.order_by("pk").values_list("pk", flat=True))
    done = 0

    def look(some: list[int]) -> None:
        nonlocal done
        look_at(some)
        done += len(some)
        progress(done, len(ids))

    jobs.in_turns(batched(ids, AT_A_TIME), look)
    job.result = {"template": "upkeep/_looked.html"}
