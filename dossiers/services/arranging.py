"""Sorting an unsealed dossier's items and dealing them into volumes."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from dossiers.base.limits import VOLUME_CAPACITY
from dossiers.base.refusals import VolumeFull
from dossiers.chinese.filing import filing_key
from dossiers.models import Dossier, Item, Volume


def deal(items: Iterable[Item], rule: str) -> list[list[Item]]:
    """`items` come in order of entry, which breaks ties. No item is split."""
    volumes: list[list[Item]] = [[]]
    room = VOLUME_CAPACITY
    for item in sorted(items, key=lambda item: filing_key(item.reading, rule)):
        if item.leaves > room:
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


def room_left(dossier: Dossier) -> tuple[int, int]:
    """The last volume's number, and the leaves that it can still take."""
    last = dossier.volumes.latest("number")
    return last.number, VOLUME_CAPACITY - sum(last.items.values_list("leaves", flat=True))


def arrange(dossier: Dossier, *, new_volume: bool = True) -> None:
    dealt = deal(dossier.items.order_by("entered_at", "pk"), dossier.library.filing_rule)
    volumes = list(dossier.volumes.order_by("number"))
    if len(dealt) > len(volumes) and not new_volume:
        raise no_room(*room_left(dossier))
    for number in range(len(volumes) + 1, len(dealt) + 1):
        volumes.append(Volume.objects.create(dossier=dossier, number=number))

    moved = []
    for volume, items in zip(volumes, dealt, strict=False):
        for number, item in enumerate(items, 1):
            if (item.volume_id, item.number) != (volume.pk, number):
                item.volume, item.number = volume, number
                moved.append(item)
    # Lifted out first, or a volume would overflow and numbers would clash on the way.
    dossier.items.filter(pk__in=[item.pk for item in moved]).update(volume=None)
    Item.objects.bulk_update(moved, ["volume", "number"], batch_size=200)
    for spare in volumes[len(dealt) :]:
        spare.delete()
