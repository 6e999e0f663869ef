"""Sorting a sealed dossier again (§4.2). No item leaves, and the additions stay last."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from dossiers.base.limits import VOLUME_CAPACITY
from dossiers.base.refusals import Refusal, Stale
from dossiers.chinese.typed_pinyin import syllables_in
from dossiers.models import Dossier, Item, Staff, Volume
from dossiers.models.refiling import NO_ROW, Refiling
from dossiers.services import access, history, item_text
from dossiers.services.arranging import deal

Pinyin = Mapping[int, str]  # The reading typed for each item, by its id.


class Move(NamedTuple):
    """Places are a volume and a number in it. `was_read` is set where the reading is corrected."""

    item: Item
    old: tuple[int, int]
    new: tuple[int, int]
    was_read: str = ""


def plan(dossier: Dossier, pinyin: Pinyin) -> list[Move]:
    """In the new order. Nothing is stored."""
    items = list(dossier.items.select_related("volume").order_by("volume__number", "number"))
    old = {item.pk: (item.volume.number, item.number) for item in items if item.volume}
    was_read = {}
    for item, behind in zip(items, [*items[1:], None], strict=True):
        before = item.reading.pinyin
        if item.pk in pinyin and _reread(item, pinyin[item.pk], dossier):
            was_read[item.pk] = before
            if item.starts_volume and behind:  # The chosen end stays where it is.
                item.starts_volume, behind.starts_volume = False, True
    return [
        Move(item, old[item.pk], (volume, number), was_read.get(item.pk, ""))
        for volume, dealt in enumerate(_dealt(items, dossier.library.filing_rule), 1)
        for number, item in enumerate(dealt, 1)
    ]


def _reread(item: Item, typed: str, dossier: Dossier) -> bool:
    if typed == item.reading.pinyin:
        return False
    syllables = syllables_in(typed, item.reading)
    if syllables is None:
        message = _("This is no reading of “%(title)s”. Give a syllable for each character.")
        raise Refusal(message % {"title": item.title}, field=f"reading-{item.pk}")
    filed, unaided = item.syllables, item.read_in(dossier.library).syllables
    if list(syllables) == filed:
        return False
    for position, syllable in enumerate(syllables):
        if syllable != filed[position] or syllable != unaided[position]:
            item.choices[str(position)] = syllable
    item.retitle(item.title, dossier.library)
    return True


def _dealt(items: Sequence[Item], rule: str) -> list[list[Item]]:
    sorted_in = (item for item in items if not item.is_addition)
    volumes = deal(sorted(sorted_in, key=lambda item: (item.entered_at, item.pk)), rule)
    for addition in (item for item in items if item.is_addition):
        if addition.leaves + sum(item.leaves for item in volumes[-1]) > VOLUME_CAPACITY:
            volumes.append([])
        volumes[-1].append(addition)
    return volumes


def sort_again(
    dossier: Dossier, actor: Staff, *, reason: str, pinyin: Pinyin, seen: int | None = None
) -> Refiling | None:
    """The caller holds the dossier. None if readings were corrected and the order stands.

    `seen` is the dossier's revision when the person was shown the new order.
    """
    access.require_supervisor(actor, dossier.library_id)
    if not dossier.is_sealed:
        raise Refusal(_("This dossier is not sealed yet, so it sorts itself."))
    if seen not in (None, dossier.revision):
        raise Stale(_("A colleague has changed this dossier. Look at the new order again."))
    moves = plan(dossier, pinyin)
    is_moved = any(move.old != move.new for move in moves)
    if not is_moved and not any(move.was_read for move in moves):
        raise Refusal(_("The items are in this order already. Correct a reading first."))
    reason = item_text.checked_reason(reason)
    columns = ["syllables", "choices", "doubts", "starts_volume"]
    Item.objects.bulk_update([move.item for move in moves], columns)
    for item, _old, _new, was_read in moves:
        if was_read:
            details = {"title": item.title, "old": was_read, "new": item.reading.pinyin}
            history.note(dossier, actor, "reading_corrected", **details)
    return _move(dossier, actor, moves, reason) if is_moved else None


def _move(dossier: Dossier, actor: Staff, moves: Sequence[Move], reason: str) -> Refiling:
    refiling = Refiling.objects.create(
        dossier=dossier,
        refiled_by=actor,
        reason=reason,
        moves=[[move.item.title, *move.old, *move.new] for move in moves],
        open_key_id=NO_ROW,
    )
    moved, last = [move for move in moves if move.old != move.new], moves[-1].new[0]
    volumes = {n: dossier.volumes.get_or_create(number=n)[0] for n in range(1, last + 1)}
    # Lifted out first, or a volume would overflow and numbers would clash on the way.
    dossier.items.filter(pk__in=[move.item.pk for move in moved]).update(volume=None)
    for item, _old, (volume, number), _was_read in moved:
        dossier.items.filter(pk=item.pk).update(volume=volumes[volume], number=number)
    for spare in dossier.volumes.filter(number__gt=last).order_by("-number"):
        spare.delete()
    dossier.volumes.exclude(cover=Volume.Cover.UNPRINTED).update(cover=Volume.Cover.REPRINT)
    dossier.refilings.filter(pk=refiling.pk).update(open_key=None)
    refiling.open_key_id = None
    history.note(dossier, actor, "refiled", reason=reason, old=_old_order(moves))
    return refiling


def _old_order(moves: Sequence[Move]) -> str:
    """Record data, so the same in every language."""
    in_order = sorted(moves, key=lambda move: move.old)
    has_volumes = in_order[-1].old[0] > 1
    return "；".join(
        f"{f'第{volume}卷：' if has_volumes and number == 1 else ''}{number} {item.title}"
        for item, (volume, number), _new, _was_read in in_order
    )
