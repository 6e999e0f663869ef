"""A dossier's items as its covers list them: by volume, each with its range of leaves."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from dossiers.base.limits import VOLUME_CAPACITY
from dossiers.models import Dossier, Item, Volume
from dossiers.models.prepared import prepared

_KNOWN = "_contents_by_revision"


class Line(NamedTuple):
    item: Item
    pages: str


class VolumeContents(NamedTuple):
    volume: Volume
    lines: list[Line]

    @property
    def leaves(self) -> int:
        return sum(line.item.leaves for line in self.lines)

    @property
    def room(self) -> int:
        return VOLUME_CAPACITY - self.leaves

    @property
    def to_handwrite(self) -> list[Line]:
        due = self.volume.cover == Volume.Cover.HANDWRITE
        return self.lines[self.volume.items_on_cover :] if due else []


def page_range(leaves_before: int, leaves: int) -> str:
    first = leaves_before + 1
    return str(first) if leaves == 1 else f"{first}-{leaves_before + leaves}"


def numbered(items: Iterable[Item]) -> list[Line]:
    lines, before = [], 0
    for item in items:
        lines.append(Line(item, page_range(before, item.leaves)))
        before += item.leaves
    return lines


def contents_by_dossier(
    dossier_ids: Sequence[int], *, unread: Sequence[str] = ()
) -> dict[int, list[VolumeContents]]:
    """`unread` names fields of the items that the caller will not look at."""
    items = Item.objects.filter(dossier__in=dossier_ids).defer(*unread).order_by("number")
    return _by_dossier(items, Volume.objects.filter(dossier__in=dossier_ids).order_by("number"))


def _by_dossier(
    items: Iterable[Item], volumes: Iterable[Volume]
) -> dict[int, list[VolumeContents]]:
    held = defaultdict(list)
    for item in items:
        held[item.volume_id].append(item)
    contents = defaultdict(list)
    for volume in volumes:
        contents[volume.dossier_id].append(VolumeContents(volume, numbered(held[volume.pk])))
    return contents


items_of = prepared(lambda pk: Item.objects.filter(dossier=pk).order_by("number"))
volumes_of = prepared(lambda pk: Volume.objects.filter(dossier=pk).order_by("number"))


def contents_of(dossier: Dossier) -> list[VolumeContents]:
    known = vars(dossier).get(_KNOWN, {})
    if dossier.revision not in known:
        pk = dossier.pk
        known[dossier.revision] = _by_dossier(items_of(pk), volumes_of(pk))[pk]
    contents: list[VolumeContents] = known[dossier.revision]
    return contents


@contextmanager
def read_once(dossier: Dossier) -> Iterator[None]:
    """Around one act: it, the record that follows it and the page share one list of items."""
    vars(dossier)[_KNOWN] = {}
    try:
        yield
    finally:
        del vars(dossier)[_KNOWN]


def foretell(dossier: Dossier, contents: list[VolumeContents]) -> None:
    """The contents as the act in hand will leave them."""
    vars(dossier).get(_KNOWN, {})[dossier.revision + 1] = contents
