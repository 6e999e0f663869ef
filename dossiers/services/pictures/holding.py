"""What every act on an item's pictures does first and last."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.utils.translation import gettext as _

from dossiers.base.refusals import Stale
from dossiers.models import Item, Staff
from dossiers.models.picture import Picture
from dossiers.services import access, locking, unsorted
from dossiers.services.signals import pictures_changed


def library_of(item: Item) -> int:
    return item.dossier.library_id if item.dossier else item.slip.library_id


def announce(item: Item) -> None:
    pictures_changed.send(Item, item=item, dossier=item.dossier)


@contextmanager
def changing(item: Item, actor: Staff) -> Iterator[None]:
    """Whether the item is in a dossier or on the table."""
    access.require_member(actor, library_of(item))
    dossier = item.dossier
    with locking.changing(dossier, actor) if dossier else unsorted.at_table(actor):
        if dossier:
            locking.reload_item(item, dossier)
            item.dossier = dossier
        else:
            item.refresh_from_db(from_queryset=unsorted.still_on_table(actor, [item.pk]))
        yield
        announce(item)


def reload_picture(picture: Picture, item: Item) -> None:
    try:
        picture.refresh_from_db(from_queryset=Picture.objects.shown().filter(item=item))
    except Picture.DoesNotExist:
        raise Stale(_("A colleague has removed or moved this picture.")) from None
