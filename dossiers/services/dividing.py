"""Dividing an unsealed dossier: into two dossiers, or into volumes at a chosen item."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from django.db import transaction
from django.utils.translation import gettext as _

from dossiers.base.limits import VOLUME_CAPACITY
from dossiers.base.refusals import Stale
from dossiers.models import Dossier, Item, Staff
from dossiers.services import history, locking
from dossiers.services.arranging import arrange
from dossiers.services.contents import VolumeContents, contents_of
from dossiers.services.dossiers import open_dossier
from dossiers.services.items import move_items


class End(NamedTuple):
    """An item that a volume could end with, and the leaves up to it and behind it."""

    item: Item
    leaves: int
    behind: int


@transaction.atomic
def split_off(*, actor: Staff, items: Sequence[Item], title: str) -> Dossier:
    """The new dossier is grouped and housed as the one that the items leave."""
    source = items[0].filed_in
    alike = {name: getattr(source, name) for name in ("grouping", "container", "height", "width")}
    dossier = open_dossier(actor=actor, title=title, **alike)
    move_items(actor=actor, items=items, target=dossier, new_volume=True)
    return dossier


def _from_volume(contents: Sequence[VolumeContents], volume: int) -> list[Item]:
    return [line.item for each in contents if each.volume.number >= volume for line in each.lines]


def possible_ends(contents: Sequence[VolumeContents], volume: int) -> list[End]:
    items = _from_volume(contents, volume)
    totals = list(accumulate(item.leaves for item in items))
    return [
        End(item, leaves, totals[-1] - leaves)
        for item, leaves in zip(items, totals, strict=True)
        if leaves <= VOLUME_CAPACITY
    ]


def most_even(ends: Sequence[End]) -> End:
    """Where the volume comes nearest to an equal share, among as few volumes as there can be."""
    total = ends[0].leaves + ends[0].behind
    share = total / -(-total // VOLUME_CAPACITY)
    return min(ends, key=lambda end: abs(end.leaves - share))


def end_volume(*, actor: Staff, dossier: Dossier, volume: int, last: int | None) -> None:
    """`last` is the id of the volume's last item. With none, the volume takes all that fits."""
    with locking.changing(dossier, actor):
        locking.require_unsealed(dossier)
        contents = contents_of(dossier)
        items = _from_volume(contents, volume)
        ends = [end.item.pk for end in possible_ends(contents, volume)]
        if not ends or last not in (None, *ends):
            raise Stale(_("That item can no longer end this volume. Choose again."))
        size = ends.index(last) + 1 if last else len(ends)
        # The end that it had is given up, and so is any that now falls inside it.
        through = max(size, len(contents[volume - 1].lines) + 1)
        dossier.items.filter(pk__in=[item.pk for item in items[1:through]]).update(
            starts_volume=False
        )
        if last:
            following = [item.pk for item in items[size : size + 1]]
            dossier.items.filter(pk__in=following).update(starts_volume=True)
            history.note(dossier, actor, "volume_ended", volume=volume, item=items[size - 1].title)
        else:
            history.note(dossier, actor, "volume_filled", volume=volume)
        arrange(dossier)
