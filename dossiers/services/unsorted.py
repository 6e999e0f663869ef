"""Items that are in no dossier yet (零散资料整理与编目规范 §4.1)."""

from collections.abc import Sequence

from django.db import transaction
from django.db.models import QuerySet

from dossiers.models import Counter, Item, Slip, Staff
from dossiers.services import access
from dossiers.services.item_text import ItemText, checked_text
from dossiers.services.items import build_item

BOX_LENGTH = 60


def on_table(library_id: int) -> QuerySet[Item]:
    return Item.objects.filter(dossier=None, slip__library=library_id)


@transaction.atomic
def enter_unsorted(
    *,
    actor: Staff,
    items: Sequence[ItemText],
    box: str = "",
    request_key: str = "",
    needs_check: bool = False,
) -> list[Item]:
    """A request that is sent twice with one `request_key` enters its items once."""
    access.require_member(actor, actor.library_id)
    counter = f"slip-{actor.library_id}"
    first = Counter.take(counter, 0) + 1  # Held from here, so that a repeat waits its turn.
    own = Item.objects.filter(slip__library=actor.library_id)
    if request_key and (entered := list(own.filter(request_key=request_key).order_by("pk"))):
        return entered
    box = checked_text(box, "box", BOX_LENGTH)
    made = [build_item(text, actor.library) for text in items]
    for item in made:
        item.entered_by, item.request_key, item.needs_check = actor, request_key, needs_check
    Item.objects.bulk_create(made)
    Counter.take(counter, len(made))
    Slip.objects.bulk_create(
        Slip(item=item, library=actor.library, number=number, box=box)
        for number, item in enumerate(made, first)
    )
    return made
