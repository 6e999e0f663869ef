"""Storing a planned import. Each dossier is known by its digest, so none is stored twice."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from django.db import transaction
from django.utils import timezone

from catalog.exchange.problems import MOST_LISTED
from catalog.exchange.sheet_large import store_large
from catalog.exchange.sheet_namesakes import imported_before
from catalog.exchange.sheet_plan import MOST_ITEMS_IN_A_TURN, Plan, Planned, described
from catalog.exchange.sheet_turns import ending_whole, kept_plan
from catalog.models import Profile, Record
from catalog.services import review
from catalog.services.dossier_sync import blank_draft
from dossiers import jobs
from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal, Stale
from dossiers.jobs import Progress, no_progress
from dossiers.models import Counter, Dossier, Job, Staff
from dossiers.services import access, dealt, history, items, list_heads, sealed
from dossiers.services.arranging import deal
from dossiers.services.signals import dossier_changed
from dossiers.sheets import SheetDossier

TITLE = Phrase("Import a spreadsheet")
_MOST_DOSSIERS_IN_A_TURN = 8


class _Kept(NamedTuple):
    source: SheetDossier
    copy: int
    target: int | None
    was_sealed: bool


def import_plan(
    *, actor: Staff, plan: Plan, submit: bool = False, progress: Progress = no_progress
) -> list[Dossier]:
    """The dossiers that were made or added to. With an error in the plan, nothing is stored."""
    plan.require_sound()
    access.require_member(actor, actor.library_id)
    rows = sum(len(planned.source.items) for planned in plan.dossiers)
    acts = sum(len(p.source.items) if p.target and p.target.is_sealed else 1 for p in plan.dossiers)
    if acts <= _MOST_DOSSIERS_IN_A_TURN and rows <= MOST_ITEMS_IN_A_TURN:
        with transaction.atomic():
            list_heads.remember(actor, plan.tables)
            return _store(actor, plan.dossiers, submit, no_progress)
    kept = [
        _Kept(
            p.source,
            p.copy,
            p.target.pk if p.target else None,
            bool(p.target and p.target.is_sealed),
        )
        for p in plan.dossiers
    ]
    with ending_whole(finish_import, actor=actor, title=TITLE, plan=kept, submit=submit):
        list_heads.remember(actor, plan.tables)
        return _store(actor, plan.dossiers, submit, progress)


def finish_import(job: Job, progress: Progress, *, planned: int, submit: bool) -> None:
    library, again = job.owner.library, []
    for source, copy, target, was_sealed in kept_plan(planned, list[_Kept]):
        each = Planned(source, [], copy, Dossier.objects.get(pk=target) if target else None)
        if each.target and not was_sealed:
            each.target.sealed_at = None  # As it was when it was chosen.
        built = [items.build_item(text, library) for text in each.texts]
        each.volumes = deal(built, library.filing_rule)
        again.append(each)
    made = {dossier.pk: dossier for dossier in _store(job.owner, again, submit, progress)}
    earlier = imported_before(library.pk, [each.digest for each in again]).values()
    job.result = done(list(({dossier.pk: dossier for dossier in earlier} | made).values()), submit)


def done(made: list[Dossier], submit: bool) -> dict[str, object]:
    return {
        "template": "exchange/_sheet_done.html",
        "made": [[dossier.number, dossier.title] for dossier in made[:MOST_LISTED]],
        "count": len(made),
        "unsealed": sum(not dossier.is_sealed for dossier in made) if submit else 0,
    }


def _store(actor: Staff, listed: list[Planned], submit: bool, progress: Progress) -> list[Dossier]:
    blank = blank_draft(Profile.of(actor.library), timezone.localtime())
    for planned in listed:
        planned.draft = planned.draft or described(blank, planned.source)

    def steps() -> Iterator[Callable[[], Dossier | None]]:
        for done_so_far, planned in enumerate(listed):
            progress(done_so_far, len(listed))
            if planned.target:
                yield from _steps_into(actor, planned, planned.target)
            elif not planned.is_large:
                yield partial(_store_new, actor, planned, submit)

    made = jobs.in_turns(steps(), lambda step: step())
    made += [store_large(actor, each) for each in listed if each.is_large and not each.target]
    progress(len(listed), len(listed))
    return list({dossier.pk: dossier for dossier in made if dossier}.values())


def _store_new(actor: Staff, planned: Planned, submit: bool) -> Dossier | None:
    source, digest = planned.source, planned.digest
    Counter.take("sheet_import", 0)  # The same file, sent twice at once, takes turns.
    if imported_before(actor.library_id, [digest]):
        return None
    dossier = dealt.described_dossier(actor.library, source.title, source.height, source.width)
    dossier.source_digest = digest
    dealt.open_described(actor=actor, dossier=dossier)
    dealt.add_volumes(actor=actor, dossier=dossier, volumes=planned.volumes)
    if submit:
        dossier.sealed_at = timezone.now()
        dossier.save(update_fields=["sealed_at"])
        leaves = sum(item.leaves for item in source.items)
        history.note(dossier, actor, "sealed", items=len(source.items), leaves=leaves)
    dossier_changed.send(Dossier, dossier=dossier, actor=actor, first_draft=planned.draft)
    if submit:
        record = Record.objects.get(dossier=dossier)
        record.dossier, record.library = dossier, actor.library
        # It passed its checks in the plan. Should the settings have changed since, it waits on its
        # cataloguer's desk, and the rest of the list goes on.
        with suppress(Refusal), transaction.atomic():
            review.put_in_queue(record, actor)
    return dossier


def _steps_into(
    actor: Staff, planned: Planned, target: Dossier
) -> Iterator[Callable[[], Dossier | None]]:
    key = planned.digest[:56]

    def add(number: int) -> None:
        text, own_key = planned.texts[number], f"{key}-{number}"
        sealed.add_item(
            actor=actor, dossier=target, text=text, new_volume=True, request_key=own_key
        )

    def enter() -> None:
        items.enter_items(
            actor=actor, dossier=target, items=planned.texts, new_volume=True, request_key=key
        )

    def or_twin(step: Callable[[], None]) -> Dossier | None:
        """If it was sealed, discarded or deaccessioned just now. A twin can be mended."""
        try:
            step()
        except Stale:
            return _store_new(actor, planned, submit=False)
        return target

    additions = (partial(add, number) for number in range(len(planned.source.items)))
    for step in additions if target.is_sealed else [enter]:
        yield partial(or_twin, step)
