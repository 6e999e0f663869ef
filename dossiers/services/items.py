"""Entering, changing, removing and moving the items of an unsealed dossier."""

from collections.abc import Sequence

from django.db import transaction
from django.db.models import QuerySet, TextField
from django.db.models.fields.json import KT
from django.db.models.functions import Cast
from django.utils import timezone
from django.utils.translation import gettext as _

from dossiers.base.refusals import Refusal, VolumeFull
from dossiers.models import Dossier, Event, Item, Library, Staff
from dossiers.models.prepared import prepared
from dossiers.services import history, locking
from dossiers.services.arranging import arrange, keep_volume_start, no_room, room_left, take_out
from dossiers.services.item_text import ItemText
from dossiers.services.locking import changing


def enter_items(
    *,
    actor: Staff,
    dossier: Dossier,
    items: Sequence[ItemText],
    new_volume: bool = False,
    request_key: str = "",
) -> list[Item]:
    """A request that is sent twice with one `request_key` enters its items once."""
    with changing(dossier, actor):
        # The history is asked, since the items themselves may have been moved or removed.
        if request_key and _events_of_request(dossier.pk, request_key):
            return list(dossier.items.filter(request_key=request_key))
        locking.require_unsealed(dossier)
        return enter_all(dossier, actor, items, new_volume=new_volume, request_key=request_key)


@prepared
def _events_of_request(dossier: int, key: str) -> QuerySet[Event, int]:
    events = Event.objects.filter(dossier=dossier).alias(
        key=Cast(KT("details__request"), TextField())
    )
    return events.filter(key=key).values_list("pk", flat=True)


def enter_all(
    dossier: Dossier,
    actor: Staff,
    texts: Sequence[ItemText],
    *,
    new_volume: bool,
    request_key: str = "",
) -> list[Item]:
    items = [build_item(text, dossier.library) for text in texts]
    for item in items:
        item.dossier, item.entered_by, item.request_key = dossier, actor, request_key
    arrange(dossier, new_volume=new_volume, arriving=items)
    request = {"request": request_key} if request_key else {}
    Event.objects.bulk_create(
        Event(dossier=dossier, actor=actor, action="item_entered", details=details | request)
        for details in map(history_details, items)
    )
    return items


def build_item(text: ItemText, library: Library) -> Item:
    item = Item()
    rewrite(item, text, library)
    return item


def rewrite(item: Item, text: ItemText, library: Library) -> None:
    text = text.checked()
    item.responsibility, item.leaves = text.responsibility, text.leaves
    item.date = item.date if text.date is None else text.date
    item.note = item.note if text.note is None else text.note
    item.retitle(text.title, library)


def history_details(item: Item) -> dict[str, object]:
    return {"item": str(ItemText.of(item)), "leaves": item.leaves}


def change_item(
    *, actor: Staff, item: Item, text: ItemText, new_volume: bool = False, seen: str | None = None
) -> None:
    dossier = item.filed_in
    with changing(dossier, actor):
        locking.require_unsealed(dossier)
        locking.reload_item(item, dossier, seen)
        old, room = ItemText.of(item), room_left(dossier)
        rewrite(item, text, dossier.library)
        keep_volume_start(item, dossier.library.filing_rule)
        item.volume = None
        item.save()
        try:
            arrange(dossier, new_volume=new_volume)
        except VolumeFull:
            raise no_room(*room) from None
        if str(ItemText.of(item)) != str(old):
            history.note(dossier, actor, "item_changed", old=str(old), new=str(ItemText.of(item)))


def remove_item(*, actor: Staff, item: Item) -> None:
    dossier = item.filed_in
    with changing(dossier, actor):
        locking.require_unsealed(dossier)
        locking.reload_item(item, dossier)
        history.note(dossier, actor, "item_removed", **history_details(item))
        take_out(item)
        item.delete()
        arrange(dossier)


def move_item(*, actor: Staff, item: Item, target: Dossier, new_volume: bool = False) -> None:
    move_items(actor=actor, items=[item], target=target, new_volume=new_volume)


@transaction.atomic
def move_items(
    *, actor: Staff, items: Sequence[Item], target: Dossier, new_volume: bool = False
) -> None:
    """Items of one dossier: all of them move, or none."""
    source = items[0].filed_in
    if source == target:
        raise Refusal(_("Choose another dossier."), field="target")
    # Always in one order, so that two opposite moves cannot wait for each other.
    for dossier in sorted((source, target), key=lambda dossier: dossier.pk):
        locking.lock(dossier)
    with changing(source, actor), changing(target, actor):
        locking.require_unsealed(source)
        locking.require_unsealed(target)
        for item in items:
            locking.reload_item(item, source)
            take_out(item)
            item.dossier, item.entered_at = target, timezone.now()
            item.save()
            details = history_details(item)
            history.note(source, actor, "item_moved_out", dossier=target.number, **details)
            history.note(target, actor, "item_moved_in", dossier=source.number, **details)
        arrange(target, new_volume=new_volume)
        arrange(source)
