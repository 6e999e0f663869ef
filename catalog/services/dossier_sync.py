"""Keeping each dossier's record in step with it."""

from contextlib import suppress
from datetime import datetime
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from catalog.cnmarc.draft import DERIVED_DATES, Draft, read_aloud
from catalog.cnmarc.record import Field, Marc
from catalog.models import Decision, Profile, Record
from catalog.models.record import IN_COLLECTION
from catalog.search import finding, terms
from catalog.services import record_state, review
from catalog.services.assembled_record import AssembledRecord
from dossiers import jobs
from dossiers.base.refusals import Stale
from dossiers.chinese.text import fold, simplified
from dossiers.models import Counter, Dossier, Staff
from dossiers.models.prepared import prepared
from dossiers.services.loss import last_deaccession

State = Record.State

# 100$a/17-35: general adult readers, catalogued in Chinese, in Unicode, with a Chinese title.
GENERAL_CODES = "em y0chiy50      ea"
FROM_THE_DOSSIER = ("200", "215", "300")
CONTROL_NUMBER_PREFIX = "61"  # Book rules, 001: other material, in Chinese.


def blank_draft(profile: Profile, created: datetime) -> Draft:
    source = (("a", profile.country), ("b", profile.library.code), ("c", f"{created:%Y%m%d}"))
    fields = (
        Field("100", "  ", (("a", DERIVED_DATES + GENERAL_CODES),)),
        Field("101", "0 ", (("a", profile.language),)),
        Field("105", "  ", (("a", profile.content_codes.replace("#", " ")),)),
        Field("106", "  ", (("a", profile.form_code),)),
        Field("200", "1 "),
        Field("801", " 0", source),
    )
    return Draft(Marc(fields=fields))


def _next_control_number(year: int) -> str:
    while True:
        number = f"{CONTROL_NUMBER_PREFIX}{year}{Counter.take(f'record-{year}'):06}"
        if not Record.objects.filter(control_number=number).exists():  # Imports bring their own.
            return number


@prepared
def _locked_record(dossier: int) -> QuerySet[Record]:
    return Record.objects.select_for_update(no_key=True).filter(dossier=dossier)


def follow_dossier(
    *,
    dossier: Dossier,
    actor: Staff,
    first_draft: Draft | None = None,
    keeps_authors: bool = False,
    **kwargs: Any,
) -> None:
    """A change to a record that was under review or approved goes to review by itself.

    It is then the work of whoever changed the dossier, unless the change `keeps_authors`.
    """
    now = timezone.localtime()
    record = next(iter(_locked_record(dossier.pk)), None)
    if record is None:
        record = Record(cataloguer=actor, control_number=_next_control_number(now.year))
        record.draft = first_draft or blank_draft(Profile.of(dossier.library), now)
    record.dossier, record.library, record.changed_at = dossier, dossier.library, now
    author = record.pending.submitted_by if keeps_authors and record.pending else None
    if record.state == State.DEACCESSIONED and not dossier.deaccessioned_at:
        author = _take_up_again(record, dossier)
    had_left_the_desk = bool(author) or record.state in (State.SUBMITTED, State.APPROVED)
    work = AssembledRecord(record)
    if not _still_shows_dossier(work):
        record_state.restate(work, actor)
        if had_left_the_desk and record.state == State.DRAFT and not work.errors:
            if not author:
                record.edited_by = actor
            review.put_in_queue(record, actor, author)
            return
    record_state.save(work)


def _still_shows_dossier(work: AssembledRecord) -> bool:
    """Whatever else differs is a corrected rule's doing, which puts nothing in the queue."""
    record = work.record
    version = record.released if record.state == State.APPROVED else record.pending
    if not version or not work.dossier or work.dossier.deaccessioned_at:
        return False
    return work.marc.all(*FROM_THE_DOSSIER) == version.marc.all(*FROM_THE_DOSSIER) and (
        work.volumes == version.volumes
    )


def _take_up_again(record: Record, dossier: Dossier) -> Staff | None:
    """Gives a record the state that it had. Of one that was under review, gives its author."""
    decision = Decision.objects.filter(version__record=record).order_by("pk").last()
    gone = last_deaccession(dossier)
    if not (decision and gone):
        return None
    if decision.outcome == Decision.Outcome.WITHDRAWN and decision.decided_at >= gone.event.at:
        return decision.version.submitted_by
    if decision.outcome == Decision.Outcome.RETURNED:
        record.state = State.RETURNED
    elif record.approved_at and record.released and record.draft == record.released.draft:
        record.state = State.APPROVED
    return None


def follow_lexicon(*, actor: Staff, word: str, **kwargs: Any) -> None:
    """Headings are read with the lexicon, so their pinyin in the search text changes with it."""
    own = finding.listed().filter(IN_COLLECTION, library=actor.library_id).exclude(dossier=None)
    found = finding.matching(own, [[terms.text_needle(fold(word))]]).order_by("dossier")
    ids = [
        pk
        for pk, said in found.values_list("pk", "said").iterator()
        if any(word in simplified(text) for text in read_aloud(said))
    ]

    def relist(pk: int) -> None:
        record = Record.objects.select_related("dossier").get(pk=pk)
        with suppress(Stale), record_state.holding(record, actor):  # Just discarded, say.
            record_state.save(AssembledRecord(record))

    jobs.in_turns(ids, relist)
