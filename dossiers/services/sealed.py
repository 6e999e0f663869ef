"""Additions to a sealed dossier, and corrections of its items (§4.4)."""

from copy import copy
from typing import NamedTuple

from django.utils.translation import gettext as _

from dossiers.base.limits import VOLUME_CAPACITY
from dossiers.base.refusals import NotAllowed, Refusal
from dossiers.models import Dossier, Item, Staff, Volume
from dossiers.models.prepared import prepared
from dossiers.services import history, item_text, locking
from dossiers.services.arranging import last_volume, no_room
from dossiers.services.contents import page_range
from dossiers.services.item_text import ItemText
from dossiers.services.items import build_item, history_details, rewrite
from dossiers.services.locking import changing

_added_by = prepared(lambda pk, key: Item.objects.filter(dossier=pk, request_key=key))


class Place(NamedTuple):
    volume: int
    number: int
    pages: str
    opens_volume: bool
    room_in_last: int


def place_for_addition(dossier: Dossier, leaves: int) -> Place:
    return _place_after(*last_volume(dossier), leaves)


def _place_after(last: Volume, held: list[int], leaves: int) -> Place:
    room = VOLUME_CAPACITY - sum(held)
    if leaves > room:
        return Place(last.number + 1, 1, page_range(0, leaves), True, room)
    return Place(last.number, len(held) + 1, page_range(sum(held), leaves), False, room)


def add_item(
    *,
    actor: Staff,
    dossier: Dossier,
    text: ItemText,
    new_volume: bool = False,
    request_key: str = "",
) -> Item:
    """A request that is sent twice with one `request_key` adds one item."""
    with changing(dossier, actor):
        if request_key and (added := _added_by(dossier.pk, request_key)):
            return added[0]
        if not dossier.is_sealed:
            raise Refusal(_("This dossier is not sealed yet, so it takes no additions."))
        item = build_item(text, dossier.library)
        item.entered_by, item.request_key = actor, request_key
        append(dossier, actor, item, new_volume=new_volume)
        return item


def append(dossier: Dossier, actor: Staff, item: Item, *, new_volume: bool) -> None:
    """For a new item, or one from the sorting table. The caller is `changing` the dossier."""
    volume, held = last_volume(dossier)
    place = _place_after(volume, held, item.leaves)
    if place.opens_volume:
        if not new_volume:
            raise no_room(volume.number, place.room_in_last)
        volume = dossier.volumes.create(number=place.volume)
    item.dossier, item.volume, item.number, item.is_addition = dossier, volume, place.number, True
    item.save()
    if not volume.cover_is_due:
        volume.cover = Volume.Cover.HANDWRITE
        volume.save()
    details = history_details(item) | {"volume": place.volume, "number": place.number}
    history.note(dossier, actor, "item_added", **details)


def correct_item(
    *, actor: Staff, item: Item, text: ItemText, reason: str, seen: str | None = None
) -> None:
    """Mends a typing mistake. The item keeps its number."""
    dossier = item.filed_in
    with changing(dossier, actor):
        if not dossier.is_sealed:
            raise Refusal(_("This dossier is not sealed yet, so its items are simply changed."))
        locking.reload_item(item, dossier, seen)
        old, corrected = ItemText.of(item), copy(item)
        rewrite(corrected, text, dossier.library)
        new = ItemText.of(corrected)
        if str(new) == str(old):
            raise Refusal(_("Nothing has been changed."), field="title")
        reason = item_text.checked_reason(reason)
        if new.leaves != old.leaves:
            _check_recount(actor, item, new.leaves)
        rewrite(item, new, dossier.library)
        item.save()
        history.note(dossier, actor, "corrected", old=str(old), new=str(new), reason=reason)
        if new != old:  # The cover shows neither the date nor the note.
            printed = dossier.volumes.filter(items=item).exclude(cover=Volume.Cover.UNPRINTED)
            printed.update(cover=Volume.Cover.REPRINT)


def _check_recount(actor: Staff, item: Item, leaves: int) -> None:
    if not actor.is_supervisor:
        raise NotAllowed(_("Only a supervisor can correct a leaf count."), field="leaves")
    others = Item.objects.filter(volume=item.volume_id).exclude(pk=item.pk)
    most = VOLUME_CAPACITY - sum(others.values_list("leaves", flat=True))
    if leaves > most:
        message = _("The volume has room for at most %(most)s leaves in this item.")
        raise Refusal(message % {"most": most}, field="leaves")
