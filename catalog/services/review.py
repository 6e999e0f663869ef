"""Submitting, withdrawing, approving and returning."""

from collections.abc import Sequence

from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.cnmarc.holdings import call_number_in
from catalog.models import CallNumber, Decision, Record, Version
from catalog.search import indexing
from catalog.services import call_numbers, history, record_state
from catalog.services.assembled_record import AssembledRecord
from catalog.services.on_shelf import on_shelf
from catalog.services.signals import record_approved
from dossiers.base.refusals import NotAllowed, Refusal, Stale
from dossiers.chinese.text import clean
from dossiers.models import Staff
from dossiers.models.prepared import prepared
from dossiers.services import access

State = Record.State

FieldComments = Sequence[tuple[str, str]]

_REASON_BY_TAG = {
    "200": Decision.Reason.TITLE,
    "5": Decision.Reason.TITLE,
    "7": Decision.Reason.RESPONSIBILITY,
    "210": Decision.Reason.PUBLICATION,
    "215": Decision.Reason.CONTENTS,
    "3": Decision.Reason.CONTENTS,
    "690": Decision.Reason.CLASS,
    "905": Decision.Reason.CALL_NUMBER,
}


def queue(library_id: int) -> QuerySet[Record]:
    """Oldest first."""
    return Record.objects.filter(state=State.SUBMITTED, library=library_id).order_by("pending")


def submit(*, actor: Staff, record: Record) -> Version:
    with record_state.holding(record, actor):
        if record.state == State.UNSEALED:
            raise Refusal(_("Seal the dossier before submitting its record."))
        if not record.can_be_submitted:
            raise Stale(_("This record has no changes that need submitting."))
        return put_in_queue(record, actor)


def put_in_queue(record: Record, actor: Staff, author: Staff | None = None) -> Version:
    """`author` is whose work the version is, where that is not the actor's."""
    call_numbers.take_turn()
    work = AssembledRecord(record)
    if work.errors:
        message = _("Put the errors right before submitting. %(tag)s: %(error)s")
        raise Refusal(message % {"tag": work.errors[0].tag, "error": work.errors[0].message})
    if record.dossier:
        call_numbers.issue(record, work.call_number)
    else:
        _take_own_call_number(record)
    last = next(iter(_last_number(record.pk)), 0)
    version = Version(
        record=record,
        number=last + 1,
        marc=work.marc,
        contents=work.volumes,
        warnings=len(work.findings),
        submitted_by=author or actor,
        edited_by=record.edited_by,
    )
    version.draft = record.draft
    version.save()
    record.state, record.pending = State.SUBMITTED, version
    record_state.save(work)
    history.note(record, actor, "submitted", version=version.number, call_number=record.call_number)
    return version


@prepared
def _last_number(record: int) -> QuerySet[Version, int]:
    newest = Version.objects.filter(record=record).order_by("-number")
    return newest.values_list("number", flat=True)[:1]


def _take_own_call_number(record: Record) -> None:
    text = call_number_in(record.said)[: indexing.KEY_LENGTH]
    if text and text != record.call_number:
        others = CallNumber.objects.filter(text=text).exclude(issued_to=record)
        call_numbers.issue(record, call_numbers.Proposal(text, is_taken=others.exists()))
    record.call_number = text


def withdraw(*, actor: Staff, record: Record) -> None:
    with record_state.holding(record, actor):
        if not record.pending_id:
            raise Stale(_("This record is no longer awaiting review."))
        record_state.close_pending(record, actor, Decision.Outcome.WITHDRAWN)
        record.state = record_state.resting_state(AssembledRecord(record))
        record.save()


def may_approve(actor: Staff, version: Version) -> bool:
    return actor.library.one_person or not version.is_work_of(actor)


def approve(
    *, actor: Staff, version: Version, comment: str = "", field_comments: FieldComments = ()
) -> None:
    record = version.record
    with record_state.holding(record, actor):
        decision = _decision(actor, version, Decision.Outcome.APPROVED, comment, field_comments)
        if not may_approve(actor, version):
            raise NotAllowed(_("This is your own work. Another supervisor must approve it."))
        decision.save()
        was_shelved = on_shelf(record)
        record.state, record.pending = State.APPROVED, None
        record.released, record.approved_at = version, timezone.now()
        if on_shelf(record) == was_shelved:
            record.save()
        else:
            record_state.save(AssembledRecord(record))
        action = "self_approved" if version.is_work_of(actor) else "approved"
        history.note(record, actor, action, version=version.number)
        record_approved.send(sender=Record, record=record, actor=actor)


def send_back(
    *,
    actor: Staff,
    version: Version,
    comment: str = "",
    field_comments: FieldComments = (),
    reason: str = "",
) -> None:
    """With no `reason`, the first field commented on gives one."""
    record = version.record
    with record_state.holding(record, actor):
        decision = _decision(actor, version, Decision.Outcome.RETURNED, comment, field_comments)
        remarks = [f"{line[:3]} {text}" for line, text in decision.field_comments]
        if not (decision.comment or remarks):
            raise Refusal(_("Say what to put right, here or beside a field."), field="comment")
        tag = remarks[0][:3] if remarks else ""
        implied = _REASON_BY_TAG.get(tag) or _REASON_BY_TAG.get(tag[:1], Decision.Reason.OTHER)
        decision.reason = reason or implied
        decision.save()
        record.state, record.pending = State.RETURNED, None
        record.cataloguer = version.submitted_by
        record.save()
        said = "；".join(filter(None, [decision.comment, *remarks]))
        history.note(record, actor, "returned", version=version.number, comment=said)


def _decision(
    actor: Staff, version: Version, outcome: str, comment: str, field_comments: FieldComments
) -> Decision:
    access.require_supervisor(actor, version.record.library_id)
    if version.record.pending_id != version.pk:
        raise Stale(_("This version has been changed, withdrawn or reviewed since you opened it."))
    return Decision(
        version_id=version.pk,
        outcome=outcome,
        decided_by=actor,
        comment=clean(comment),
        field_comments=[[line, clean(text)] for line, text in field_comments if clean(text)],
    )


def last_return(record: Record) -> Decision | None:
    if record.state != State.RETURNED:
        return None
    returns = Decision.objects.filter(version__record=record, outcome=Decision.Outcome.RETURNED)
    return returns.select_related("decided_by").order_by("pk").last()


def last_reviewed(version: Version) -> Version | None:
    """The last earlier version that a supervisor decided on, or the record as it was imported."""
    decided = Q(decision__outcome__in=(Decision.Outcome.APPROVED, Decision.Outcome.RETURNED))
    earlier = version.record.versions.filter(decided | Q(number=0), number__lt=version.number)
    return earlier.order_by("number").last()
