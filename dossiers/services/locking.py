"""What every act on a dossier does first and last."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from dossiers.base.refusals import Stale
from dossiers.models import Dossier, Item, Staff
from dossiers.models.prepared import prepared, refresh
from dossiers.services import access
from dossiers.services.item_text import ItemText
from dossiers.services.signals import dossier_changed


@prepared
def _locked(pk: int) -> QuerySet[Dossier]:
    rows = Dossier.objects.select_related("library").filter(pk=pk)
    return rows.select_for_update(no_key=True, of=["self"])


def lock(dossier: Dossier) -> None:
    """Wait for other writers, then read the dossier as they left it."""
    refresh(dossier, _locked)


@contextmanager
def changing(dossier: Dossier, actor: Staff, **told: object) -> Iterator[None]:
    """`told` is passed on to whatever follows the dossier."""
    with transaction.atomic():
        access.require_member(actor, dossier.library_id)
        lock(dossier)
        require_in_collection(dossier)
        yield
        announce(dossier, actor, **told)


def announce(dossier: Dossier, actor: Staff, **told: object) -> None:
    dossier.revision += 1
    dossier.save()
    dossier_changed.send(Dossier, dossier=dossier, actor=actor, **told)


def require_in_collection(dossier: Dossier) -> None:
    if dossier.discarded_at:
        raise Stale(_("This dossier has been discarded."))
    if dossier.deaccessioned_at:
        raise Stale(_("This dossier has been deaccessioned. A supervisor can reverse that."))


def require_unsealed(dossier: Dossier) -> None:
    if dossier.is_sealed:
        raise Stale(_("This dossier has been sealed. Items can only be added at the end now."))


def reload_item(item: Item, dossier: Dossier, seen: str | None = None) -> None:
    """`seen` is the item as the person last saw it."""
    try:
        item.refresh_from_db(from_queryset=dossier.items.all())
    except Item.DoesNotExist:
        raise Stale(_("A colleague has removed or moved this item.")) from None
    require_unchanged(seen, str(ItemText.of(item)))


def require_unchanged(seen: str | None, current: str) -> None:
    if seen is not None and seen != current:
        message = _("A colleague has changed this to “%(current)s”. Save again to overrule them.")
        raise Stale(message % {"current": current})
