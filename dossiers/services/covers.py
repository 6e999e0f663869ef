"""Keeping track of whether each paper cover is up to date."""

from django.db import transaction
from django.utils.translation import gettext as _

from dossiers.base.refusals import Stale
from dossiers.models import Dossier, Staff, Volume
from dossiers.services import access, history, locking


@transaction.atomic
def mark_printed(*, actor: Staff, dossier: Dossier, volume_number: int | None = None) -> None:
    """`dossier` is the one that was printed: if it has changed since, the paper is out of date."""
    access.require_member(actor, dossier.library_id)
    printed_revision = dossier.revision
    locking.lock(dossier)
    if not dossier.is_sealed or dossier.revision != printed_revision:
        return
    for volume in dossier.volumes.order_by("number"):
        if volume_number in (None, volume.number):
            volume.cover, volume.items_on_cover = Volume.Cover.PRINTED, volume.items.count()
            volume.save()
            history.note(dossier, actor, "cover_printed", volume=volume.number)


@transaction.atomic
def mark_handwritten(*, actor: Staff, volume: Volume, through: int) -> None:
    """`through` is the number of the last line that the person was shown to write."""
    dossier = volume.dossier
    access.require_member(actor, dossier.library_id)
    locking.lock(dossier)
    volume.refresh_from_db()
    items = volume.items.count()
    if volume.cover != Volume.Cover.HANDWRITE or not volume.items_on_cover < through <= items:
        raise Stale(_("This cover has changed since you opened the page. Look at it again."))
    volume.items_on_cover = through
    if through == items:
        volume.cover = Volume.Cover.HANDWRITTEN
    volume.save()
    history.note(dossier, actor, "cover_handwritten", volume=volume.number)
