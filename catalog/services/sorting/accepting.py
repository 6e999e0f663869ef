"""Accepting a group: its items leave the table for a new dossier, or for one that exists."""

from collections.abc import Collection, Sequence
from contextlib import suppress

from django.db import transaction
from django.utils.translation import gettext as _

from catalog.cnmarc import editing
from catalog.models import Record
from catalog.models.slip_text import SlipText
from catalog.services import drafting
from catalog.services.sorting import table
from catalog.services.sorting.regrouping import changed_meanwhile, open_proposal
from dossiers import jobs
from dossiers.base.limits import VOLUME_CAPACITY
from dossiers.base.refusals import Refusal, Stale
from dossiers.models import Dossier, Event, Item, Staff
from dossiers.models.slip import Proposal
from dossiers.services import dossiers, history, locking, sealed, unsorted
from dossiers.services.arranging import arrange
from dossiers.services.contents import Line, page_range
from dossiers.services.items import history_details


def items_of(proposal: Proposal) -> list[Item]:
    items = unsorted.on_table(proposal.library_id).filter(slip__proposal=proposal)
    return list(items.select_related("slip").order_by("slip__number"))


def accept(*, actor: Staff, pk: int, seen: str | None = None, confirmed: bool = False) -> Dossier:
    """`seen` is the group as the person saw it. Only `confirmed` adds to a sealed dossier."""
    with unsorted.at_table(actor):
        proposal = open_proposal(actor, pk)
        if proposal.dossier:
            locking.lock(proposal.dossier)
        items = items_of(proposal)
        if not items or seen not in (None, table.group_of(proposal).seen):
            raise changed_meanwhile()
        dossier = proposal.dossier or dossiers.open_dossier(
            actor=actor, title=proposal.title, grouping=proposal.grouping
        )
        with locking.changing(dossier, actor):
            for item in items:
                item.retitle(item.title, dossier.library)  # The lexicon may have changed.
            if dossier.is_sealed:
                _add(actor, dossier, items, confirmed)
            else:
                _file(actor, dossier, items)
        SlipText.objects.filter(item__dossier=dossier).delete()
        if not proposal.dossier and proposal.class_number:
            _begin_record(actor, dossier, proposal)
        proposal.has_opened_dossier = proposal.dossier is None
        proposal.dossier, proposal.is_accepted = dossier, True
        proposal.save()
        return dossier


def _file(actor: Staff, dossier: Dossier, items: Sequence[Item]) -> None:
    for item in items:
        item.dossier = dossier
        item.save()
    arrange(dossier)
    Event.objects.bulk_create(
        Event(
            dossier=dossier,
            actor=actor,
            action="item_from_table",
            details=history_details(item) | {"slip": item.slip.number},
        )
        for item in items
    )


def _add(actor: Staff, dossier: Dossier, items: Sequence[Item], confirmed: bool) -> None:
    if not confirmed:
        raise Stale(_("This dossier has been sealed. Items can only be added at the end now."))
    if unchecked := [item for item in items if item.needs_check]:
        message = _("“%(title)s” was read from a picture. Check it before adding it for good.")
        raise Refusal(message % {"title": unchecked[0].title})
    for item in items:
        sealed.append(dossier, actor, item, new_volume=True)


def _begin_record(actor: Staff, dossier: Dossier, proposal: Proposal) -> None:
    drafting.edit_draft(
        actor=actor,
        record=Record.objects.get(dossier=dossier),
        change=lambda draft: draft.with_marc(
            editing.set_class_numbers(draft.marc, [proposal.class_number])
        ),
    )
    if not proposal.is_class_chosen:
        history.note(dossier, actor, "class_suggested", number=proposal.class_number)


def places_as_additions(dossier: Dossier, items: Sequence[Item]) -> list[tuple[int, int, Line]]:
    """The volume, the number and the leaves that each would have in a sealed dossier."""
    volume, number, _pages, _opens, room = sealed.place_for_addition(dossier, 0)
    places = []
    for item in items:
        if item.leaves > room:
            volume, number, room = volume + 1, 1, VOLUME_CAPACITY
        places.append((volume, number, Line(item, page_range(VOLUME_CAPACITY - room, item.leaves))))
        number, room = number + 1, room - item.leaves
    return places


def accept_all(*, actor: Staff, seen: str | None = None) -> dict[int, Dossier]:
    """The dossier of each group but those for sealed ones, made in short turns.

    A group that a colleague changes meanwhile stays on the table.
    """
    groups = table.acceptable_together(table.read_table(actor.library_id)[0])
    if seen not in (None, table.seen_together(groups)):
        raise changed_meanwhile()
    made: dict[int, Dossier] = {}

    def accept_one(group: table.Group) -> None:
        with suppress(Stale):
            if group.proposal:
                made[group.proposal.pk] = accept(actor=actor, pk=group.proposal.pk, seen=group.seen)

    jobs.in_turns(groups, accept_one)
    return made


def undo_dossier(*, actor: Staff, dossier: Dossier) -> list[Item]:
    """Every item goes back to the table, and the empty dossier is discarded."""
    with transaction.atomic():
        items = unsorted.return_to_table(actor=actor, dossier=dossier)
        dossiers.discard_dossier(actor=actor, dossier=dossier)
        return items


def put_away(*, actor: Staff, ids: Collection[int]) -> None:
    """These accepted groups leave the picking list."""
    with unsorted.at_table(actor):
        Proposal.objects.filter(library=actor.library_id, is_accepted=True, pk__in=ids).delete()
