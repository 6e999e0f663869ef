"""Items that are in no dossier yet (零散资料整理与编目规范 §4.1)."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from dossiers.base.refusals import Stale
from dossiers.chinese.text import has_han
from dossiers.models import Counter, Dossier, Item, Slip, Staff
from dossiers.models.slip import BOX_LENGTH, Proposal, entered_unsorted
from dossiers.services import access, history, locking
from dossiers.services.arranging import arrange, take_out
from dossiers.services.item_text import ItemText, checked_text
from dossiers.services.items import build_item, history_details, rewrite
from dossiers.services.readings import checked_syllable


def on_table(library_id: int) -> QuerySet[Item]:
    return Item.objects.filter(dossier=None, slip__library=library_id)


@contextmanager
def at_table(actor: Staff) -> Iterator[None]:
    """One act at a time at a library's table. Its lock is taken before any dossier's."""
    with transaction.atomic():
        access.require_member(actor, actor.library_id)
        Counter.take(_slip_counter(actor), 0)
        yield


def _slip_counter(actor: Staff) -> str:
    return f"slip-{actor.library_id}"


def still_on_table(actor: Staff, ids: Collection[int]) -> QuerySet[Item]:
    items = on_table(actor.library_id).filter(pk__in=ids)
    if items.count() != len(set(ids)):
        for library_id in Slip.objects.filter(pk__in=ids).values_list("library", flat=True):
            access.require_member(actor, library_id)
        raise Stale(_("A colleague has removed or moved this item."))
    return items


def drop_empty_proposals(library_id: int) -> None:
    Proposal.objects.filter(library=library_id, slips=None).delete()


def enter_unsorted(
    *,
    actor: Staff,
    items: Sequence[ItemText],
    box: str = "",
    request_key: str = "",
    needs_check: bool = False,
) -> list[Item]:
    """A request that is sent twice with one `request_key` enters its items once."""
    with at_table(actor):
        own = Item.objects.filter(slip__library=actor.library_id)
        if request_key and (entered := list(own.filter(request_key=request_key).order_by("pk"))):
            return entered
        box = checked_text(box, "box", BOX_LENGTH)
        made = [build_item(text, actor.library) for text in items]
        for item in made:
            item.entered_by, item.request_key, item.needs_check = actor, request_key, needs_check
        Item.objects.bulk_create(made)
        _give_slips(actor, made, box)
        entered_unsorted.send(Item, items=made)
        return made


def _give_slips(actor: Staff, items: Sequence[Item], box: str = "") -> None:
    first = Counter.take(_slip_counter(actor), len(items)) - len(items) + 1
    Slip.objects.bulk_create(
        Slip(item=item, library=actor.library, number=number, box=box)
        for number, item in enumerate(items, first)
    )


def change_unsorted(
    *, actor: Staff, item: Item, text: ItemText, box: str | None = None, seen: str | None = None
) -> None:
    """`seen` is the item as the person last saw it. With no `box`, it stays in its own."""
    with at_table(actor):
        item.refresh_from_db(from_queryset=still_on_table(actor, [item.pk]))
        locking.require_unchanged(seen, str(ItemText.of(item)))
        if box is not None:
            Slip.objects.filter(item=item).update(box=checked_text(box, "box", BOX_LENGTH))
        rewrite(item, text, actor.library)
        item.save()


def choose_reading(*, actor: Staff, item: Item, seen: str, choice: tuple[int, str]) -> None:
    """`choice` is a position in the title, and its syllable. `seen` is the title as shown."""
    position, syllable = choice
    with at_table(actor):
        item.refresh_from_db(from_queryset=still_on_table(actor, [item.pk]))
        if seen != item.title or not has_han(seen[position : position + 1]):
            raise Stale(_("A colleague has changed this title. Look at it again."))
        item.choices[str(position)] = checked_syllable(syllable)
        item.retitle(item.title, actor.library)
        item.save()


def remove_unsorted(*, actor: Staff, ids: Collection[int]) -> None:
    """Their slip numbers are never given again."""
    with at_table(actor):
        still_on_table(actor, ids).delete()
        drop_empty_proposals(actor.library_id)


def return_to_table(
    *, actor: Staff, dossier: Dossier, items: Sequence[Item] | None = None
) -> list[Item]:
    """All of an unsealed dossier's items, or those named. Each keeps its slip, or is given one."""
    with at_table(actor), locking.changing(dossier, actor):
        locking.require_unsealed(dossier)
        if items is None:
            items = list(dossier.items.order_by("volume__number", "number"))
        items = list(dict.fromkeys(items))
        slips = Slip.objects.filter(item__in=[item.pk for item in items])
        slips.update(proposal=None, is_settled=False)
        numbered = set(slips.values_list("pk", flat=True))
        _give_slips(actor, [item for item in items if item.pk not in numbered])
        for item in items:
            locking.reload_item(item, dossier)
            take_out(item)
            item.dossier, item.number = None, 0
            item.save()
            details = history_details(item) | {"slip": item.slip.number}
            history.note(dossier, actor, "item_to_table", **details)
        arrange(dossier)
        drop_empty_proposals(actor.library_id)
        return items
