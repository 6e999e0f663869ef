"""Turning, ordering, removing and withdrawing one picture."""

from django.utils import timezone
from django.utils.translation import gettext as _

from dossiers.base.refusals import Refusal, Stale
from dossiers.models import Item, Staff
from dossiers.models.picture import Picture
from dossiers.services import history
from dossiers.services.item_text import checked_reason
from dossiers.services.pictures import holding, proposing
from dossiers.services.pictures.showing import pictures_of


def set_turn(picture: Picture, turn: int) -> None:
    by, page = (turn - picture.turn) % 360, picture.size
    picture.lines = [line.turned(by, page) for line in picture.read_lines]
    picture.width, picture.height = page[::-1] if by % 180 else page
    picture.turn = turn


def turn_picture(*, actor: Staff, picture: Picture, turn: int) -> None:
    """Clockwise from how the file has it. The page then waits to be read again, that way up."""
    item = picture.item
    with holding.changing(item, actor):
        holding.reload_picture(picture, item)
        set_turn(picture, turn)
        picture.is_turned_by_hand = True
        if picture.state != Picture.State.OWN_TEXT:
            picture.state, picture.attempts = Picture.State.WAITING, 0
        picture.save()


def move_picture(*, actor: Staff, picture: Picture, places: int) -> None:
    """Among its item's own, towards the end. Fewer than no places move it forward."""
    item = picture.item
    with holding.changing(item, actor):
        holding.reload_picture(picture, item)
        order = list(pictures_of([item]).without_text())
        at = order.index(picture)
        order.insert(max(0, at + places), order.pop(at))
        for position, each in enumerate(order, 1):
            each.position = position
        Picture.objects.bulk_update(order, ["position"])
        proposing.follow_pictures(item)


def remove_picture(*, actor: Staff, picture: Picture) -> None:
    item = picture.item
    with holding.changing(item, actor):
        holding.reload_picture(picture, item)
        if item.dossier and item.dossier.is_sealed:
            raise Stale(_("This dossier has been sealed. Withdraw the picture, with a reason."))
        _note(actor, item, "picture_removed", picture)
        picture.delete()
        proposing.follow_pictures(item)


def withdraw_picture(*, actor: Staff, picture: Picture, reason: str) -> None:
    """It is no longer shown, searched or handed out. Its file stays."""
    item = picture.item
    with holding.changing(item, actor):
        holding.reload_picture(picture, item)
        if not (item.dossier and item.dossier.is_sealed):
            raise Refusal(_("Nothing is sealed yet, so the picture is simply removed."))
        picture.withdrawn_at, picture.withdrawn_for = timezone.now(), checked_reason(reason)
        picture.save()
        _note(actor, item, "picture_withdrawn", picture, reason=picture.withdrawn_for)


def _note(actor: Staff, item: Item, action: str, picture: Picture, **more: str) -> None:
    if item.dossier:
        file = f"{picture.file_name} ({picture.page + 1})" if picture.page else picture.file_name
        details = {"item": item.title, "file": file, "sha256": picture.original_id}
        history.note(item.dossier, actor, action, **details, **more)
