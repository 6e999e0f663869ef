"""Opening, describing, sealing and discarding a dossier."""

from collections.abc import Sequence
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from dossiers.base.limits import VOLUME_CAPACITY
from dossiers.base.refusals import Refusal, Stale
from dossiers.models import Counter, Dossier, Item, Staff, Volume
from dossiers.services import access, history, item_text, locking
from dossiers.services.item_text import ItemText
from dossiers.services.items import build_item, enter_all, history_details
from dossiers.services.locking import changing
from dossiers.services.signals import dossier_changed


@transaction.atomic
def open_dossier(
    *,
    actor: Staff,
    title: str,
    grouping: str = Dossier.Grouping.THEME,
    container: str = Dossier.Container.FOLDER,
    height: Decimal | None = None,
    width: Decimal | None = None,
    items: Sequence[ItemText] = (),
    source_digest: str = "",
) -> Dossier:
    access.require_member(actor, actor.library_id)
    dossier = Dossier(library=actor.library, opened_by=actor, source_digest=source_digest)
    _describe(dossier, title, grouping, container, height, width)
    dossier.number = f"JZ{Counter.take('dossier'):06}"
    dossier.save()
    Volume.objects.create(dossier=dossier, number=1)
    history.note(dossier, actor, "opened", title=dossier.title)
    if items:
        enter_all(dossier, actor, items, new_volume=True)
    dossier_changed.send(Dossier, dossier=dossier, actor=actor)
    return dossier


@transaction.atomic
def adopt_dossier(
    *, actor: Staff, title: str, height: Decimal | None, volumes: Sequence[Sequence[ItemText]]
) -> Dossier:
    """A dossier that was sealed elsewhere, so its items keep the order that they have."""
    dossier = open_dossier(actor=actor, title=title, height=height)
    for volume_number, texts in enumerate(volumes, 1):
        items = [build_item(text, dossier.library) for text in texts]
        if sum(item.leaves for item in items) > VOLUME_CAPACITY:
            message = _("Volume %(volume)s has over %(capacity)s leaves. Move items to the next.")
            raise Refusal(message % {"volume": volume_number, "capacity": VOLUME_CAPACITY})
        volume, _created = dossier.volumes.get_or_create(number=volume_number)
        for number, item in enumerate(items, 1):
            item.dossier, item.volume, item.number, item.entered_by = dossier, volume, number, actor
            item.save()
            history.note(dossier, actor, "item_entered", **history_details(item))
    _seal(dossier, actor, list(dossier.items.all()))
    locking.announce(dossier, actor)
    return dossier


def describe_dossier(
    *,
    actor: Staff,
    dossier: Dossier,
    title: str,
    grouping: str,
    container: str,
    height: Decimal | None,
    width: Decimal | None,
    reason: str = "",
    seen: str | None = None,
) -> None:
    """After sealing this is a correction, and needs a reason."""
    with changing(dossier, actor):
        old, old_title = summary(dossier), dossier.title
        locking.require_unchanged(seen, old)
        _describe(dossier, title, grouping, container, height, width)
        new = summary(dossier)
        if new == old:
            return
        if not dossier.is_sealed:
            history.note(dossier, actor, "described", old=old, new=new)
            return
        reason = item_text.checked_reason(reason)
        history.note(dossier, actor, "corrected", old=old, new=new, reason=reason)
        if dossier.title != old_title:
            printed = dossier.volumes.exclude(cover=Volume.Cover.UNPRINTED)
            printed.update(cover=Volume.Cover.REPRINT)


def seal_dossier(*, actor: Staff, dossier: Dossier, revision: int | None = None) -> None:
    """`revision` is the one whose order the person saw, and put the sheets in."""
    with changing(dossier, actor):
        if dossier.is_sealed:
            raise Stale(_("This dossier is already sealed."))
        if revision not in (None, dossier.revision):
            raise Stale(_("A colleague has changed the list. Check the order again, then seal."))
        items = list(dossier.items.all())
        if obstacle := obstacle_to_sealing(items):
            raise obstacle
        _seal(dossier, actor, items)


def obstacle_to_sealing(items: Sequence[Item]) -> Refusal | None:
    if unchecked := [item for item in items if item.needs_check]:
        message = _("“%(title)s” was read from a picture. Check it before sealing.")
        return Refusal(message % {"title": unchecked[0].title})
    if unknown := {character for item in items for character in item.reading.unknown}:
        message = _("Give a reading for %(characters)s first: the order depends on it.")
        return Refusal(message % {"characters": "、".join(sorted(unknown))})
    return None if items else _no_items()


def _no_items() -> Refusal:
    return Refusal(_("Enter at least one item before sealing."))


def _seal(dossier: Dossier, actor: Staff, items: Sequence[Item]) -> None:
    if not items:
        raise _no_items()
    dossier.sealed_at = timezone.now()
    leaves = sum(item.leaves for item in items)
    history.note(dossier, actor, "sealed", items=len(items), leaves=leaves)


def discard_dossier(*, actor: Staff, dossier: Dossier) -> None:
    """It leaves every list and search; its number and its history stay."""
    with changing(dossier, actor):
        locking.require_unsealed(dossier)
        dossier.discarded_at = timezone.now()
        history.note(dossier, actor, "discarded")


@translation.override("zh-hans")
def summary(dossier: Dossier) -> str:
    size = "×".join(f"{float(side):g}" for side in (dossier.height, dossier.width) if side)
    parts = [dossier.title, dossier.get_grouping_display(), dossier.get_container_display()]
    return "，".join([*parts, f"{size}cm"] if size else parts)


def _describe(
    dossier: Dossier,
    title: str,
    grouping: str,
    container: str,
    height: Decimal | None,
    width: Decimal | None,
) -> None:
    dossier.retitle(item_text.checked_title(title), dossier.library)
    dossier.grouping, dossier.container = grouping, container
    dossier.height, dossier.width = height, width
    try:
        dossier.clean_fields(exclude=["number", "library", "opened_by", "syllables"])
    except ValidationError as error:
        field, messages = next(iter(error.message_dict.items()))
        raise Refusal(messages[0], field=field) from None
