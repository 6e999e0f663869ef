"""Sorting an unsealed dossier's items and dealing them into volumes."""

from collections.abc import Iterable, Sequence
from itertools import dropwhile

from django.db import connection
from django.utils.translation import gettext as _

from dossiers.base.limits import VOLUME_CAPACITY
from dossiers.base.refusals import VolumeFull
from dossiers.chinese.filing import filing_key
from dossiers.models import Dossier, Item, Volume
from dossiers.models.prepared import prepared
from dossiers.services.contents import VolumeContents, foretell, items_of, numbered, volumes_of

# Every row typed moves half the list, and `bulk_update` takes longer to word that than to do it.
_MOVE = f"UPDATE {Item._meta.db_table} SET volume_id = %s, number = %s WHERE id = %s"
_leaves_in = prepared(lambda pk: Item.objects.filter(volume=pk).values_list("leaves", flat=True))


def deal(items: Iterable[Item], rule: str) -> list[list[Item]]:
    """`items` come in order of entry, which breaks ties. No item is split."""
    volumes: list[list[Item]] = [[]]
    room = VOLUME_CAPACITY
    for item in sorted(items, key=lambda item: filing_key(item.reading, rule)):
        if item.leaves > room or (item.starts_volume and volumes[-1]):
            volumes.append([])
            room = VOLUME_CAPACITY
        volumes[-1].append(item)
        room -= item.leaves
    return volumes


def no_room(volume: int, room: int) -> VolumeFull:
    message = _(
        "There is no room. A volume holds %(capacity)s leaves, an item is never split, "
        "and volume %(volume)s has %(room)s left."
    )
    values = {"capacity": VOLUME_CAPACITY, "volume": volume, "room": room}
    return VolumeFull(message % values, field="leaves")


def last_volume(dossier: Dossier) -> tuple[Volume, list[int]]:
    """With the leaves of each of its items."""
    last = volumes_of(dossier.pk)[-1]
    return last, _leaves_in(last.pk)


def room_left(dossier: Dossier) -> tuple[int, int]:
    """The last volume's number, and the leaves that it can still take."""
    last, leaves = last_volume(dossier)
    return last.number, VOLUME_CAPACITY - sum(leaves)


def arrange(dossier: Dossier, *, new_volume: bool = True, arriving: Sequence[Item] = ()) -> None:
    """`arriving` are items that are not stored yet. They are stored straight into their places."""
    present = sorted(items_of(dossier.pk), key=lambda item: (item.entered_at, item.pk))
    dealt = deal([*present, *arriving], dossier.library.filing_rule)
    volumes = volumes_of(dossier.pk)
    if len(dealt) > len(volumes) and not new_volume:
        raise _overflowing(dossier, volumes, [item for items in dealt for item in items])
    for number in range(len(volumes) + 1, len(dealt) + 1):
        volumes.append(Volume.objects.create(dossier=dossier, number=number))
    filled = list(zip(volumes, dealt, strict=False))
    _place(filled)
    Item.objects.bulk_create(arriving)
    for spare in volumes[len(dealt) :]:
        spare.delete()
    foretell(dossier, [VolumeContents(volume, numbered(items)) for volume, items in filled])


def _overflowing(dossier: Dossier, volumes: Sequence[Volume], items: Sequence[Item]) -> VolumeFull:
    """Names the volume that overflows: the last, unless one before it has a chosen end."""
    ids = [volume.pk for volume in volumes]
    for item in dropwhile(lambda item: item.volume_id is not None, items):
        if item.starts_volume and item.volume_id in ids[1:]:
            number = ids.index(item.volume_id)
            held = sum(each.leaves for each in items if each.volume_id == ids[number - 1])
            return no_room(number, VOLUME_CAPACITY - held)
    return no_room(*room_left(dossier))


def _place(filled: Sequence[tuple[Volume, list[Item]]]) -> None:
    moves = []
    for volume, items in filled:
        for number, item in enumerate(items, 1):
            if item.pk and (item.volume_id, item.number) != (volume.pk, number):
                moves.append((volume.pk, number, item.pk))
            item.volume, item.number = volume, number
    # Lifted out first, or a volume would overflow and numbers would clash on the way.
    lifts = [(None, number, pk) for _volume, number, pk in moves]
    with connection.cursor() as cursor:
        cursor.executemany(_MOVE, lifts + moves)


def keep_volume_start(item: Item, rule: str) -> None:
    """After a new title or reading: a volume does not go on beginning with an item that moves."""
    if item.starts_volume:
        listed = list(item.filed_in.items.order_by("volume__number", "number"))
        at = listed.index(item)
        around = [*listed[max(at - 1, 0) : at], item, *listed[at + 1 : at + 2]]
        keys = [filing_key(each.reading, rule) for each in around]
        if keys != sorted(keys):
            take_out(item)


def take_out(item: Item) -> None:
    """Before an item leaves its place: a volume that began with it begins with the next."""
    if item.starts_volume:
        behind = Item.objects.filter(volume=item.volume_id, number__gt=item.number)
        Item.objects.filter(pk__in=behind.order_by("number")[:1]).update(starts_volume=True)
    item.volume, item.starts_volume = None, False
