"""Storing a new dossier whose items are already sorted and dealt into volumes."""

from collections.abc import Sequence
from decimal import Decimal

from django.utils import timezone

from dossiers.models import Counter, Dossier, Event, Item, Library, Staff, Volume
from dossiers.services import access, history
from dossiers.services.dossiers import _describe
from dossiers.services.items import history_details


def described_dossier(
    library: Library, title: str, height: Decimal | None, width: Decimal | None
) -> Dossier:
    """Checked, and not saved."""
    dossier = Dossier(library=library)
    _describe(dossier, title, Dossier.Grouping.THEME, Dossier.Container.FOLDER, height, width)
    return dossier


def open_described(*, actor: Staff, dossier: Dossier) -> None:
    """The caller gives it a volume, and sends `dossier_changed` when it is whole."""
    access.require_member(actor, dossier.library_id)
    dossier.opened_by, dossier.opened_at = actor, timezone.now()
    dossier.number = f"JZ{Counter.take('dossier'):06}"
    dossier.save()
    history.note(dossier, actor, "opened", title=dossier.title)


def add_volumes(
    *, actor: Staff, dossier: Dossier, volumes: Sequence[Sequence[Item]], first: int = 1
) -> None:
    """Each item is written once, in its place."""
    made = Volume.objects.bulk_create(
        Volume(dossier=dossier, number=number) for number in range(first, first + len(volumes))
    )
    for volume, dealt in zip(made, volumes, strict=True):
        for number, item in enumerate(dealt, 1):
            item.pk, item.entered_by = None, actor
            item.dossier, item.volume, item.number = dossier, volume, number
    items = Item.objects.bulk_create(item for dealt in volumes for item in dealt)
    Event.objects.bulk_create(
        Event(dossier=dossier, actor=actor, action="item_entered", details=history_details(item))
        for item in items
    )
