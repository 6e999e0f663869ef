"""Missing items and deaccession. Neither removes anything."""

from typing import NamedTuple

from django.db import models
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from dossiers.base import limits
from dossiers.base.refusals import Refusal, Stale
from dossiers.models import Dossier, Event, Item, Staff
from dossiers.services import access, history, item_text, locking, unsorted
from dossiers.services.item_text import ItemText
from dossiers.services.pictures.adding import copy_pictures


class Why(models.TextChoices):
    LOST = "lost", gettext_lazy("Lost")
    TRANSFERRED = "transferred", gettext_lazy("Transferred elsewhere")
    MISTAKE = "mistake", gettext_lazy("Sealed by mistake")


class Deaccession(NamedTuple):
    """The latest one, as the dossier's history has it."""

    event: Event

    @property
    def why(self) -> Why:
        return Why(self.event.action.removeprefix("deaccessioned_"))

    @property
    def copies(self) -> QuerySet[Item]:
        return Item.objects.filter(pk__in=self.event.details["copies"])


def last_deaccession(dossier: Dossier) -> Deaccession | None:
    events = dossier.events.filter(action__startswith="deaccessioned_").select_related("actor")
    event = events.order_by("pk").last()
    return Deaccession(event) if event else None


def _remark(typed: str) -> str:
    return item_text.checked_text(typed, "remark", limits.REASON_LENGTH)


def mark_missing(*, actor: Staff, item: Item, missing: bool = True, remark: str = "") -> None:
    """The item keeps its place and its leaves, so the cover stays as it is."""
    dossier = item.filed_in
    with locking.changing(dossier, actor):
        if not dossier.is_sealed:
            raise Refusal(_("This dossier is not sealed yet, so a lost item is simply removed."))
        locking.reload_item(item, dossier)
        if item.is_missing == missing:
            raise Stale(_("A colleague has marked this item already."))
        details = {"title": item.title, "remark": _remark(remark)}
        item.is_missing = missing
        item.save(update_fields=["is_missing"])
        history.note(dossier, actor, "item_missing" if missing else "item_found", **details)


def deaccession(*, actor: Staff, dossier: Dossier, why: str, remark: str = "") -> None:
    access.require_supervisor(actor, dossier.library_id)
    with unsorted.at_table(actor), locking.changing(dossier, actor):
        if not dossier.is_sealed:
            raise Refusal(_("This dossier is not sealed yet, so it is simply discarded."))
        if why not in Why.values:
            raise Refusal(_("Choose why the dossier leaves the collection."), field="why")
        remark = _remark(remark)
        copies = _copy_to_table(actor, dossier) if why == Why.MISTAKE else {}
        dossier.deaccessioned_at = timezone.now()
        details = {"remark": remark, "copies": list(copies.values()), "of": list(copies)}
        history.note(dossier, actor, f"deaccessioned_{why}", **details)


def _copy_to_table(actor: Staff, dossier: Dossier) -> dict[int, int]:
    """Each copy's id by its item's. A copy that an earlier deaccession left is not made again."""
    earlier = {
        item: copy
        for details in dossier.events.filter(action="deaccessioned_mistake")
        .order_by("pk")
        .values_list("details", flat=True)
        for item, copy in zip(details["of"], details["copies"], strict=True)
    }
    kept = set(Item.objects.filter(pk__in=earlier.values()).values_list("pk", flat=True))
    copied = {item: copy for item, copy in earlier.items() if copy in kept}
    items = list(dossier.items.exclude(pk__in=copied).order_by("volume__number", "number"))
    texts = [ItemText.of(item) for item in items]
    copies = unsorted.enter_unsorted(actor=actor, items=texts, box=dossier.number)
    for item, copy in zip(items, copies, strict=True):
        if item.choices:
            copy.choices = item.choices
            copy.retitle(item.title, dossier.library)
            copy.save()
        copy_pictures(item, copy)
        copied[item.pk] = copy.pk
    return copied


def reinstate(*, actor: Staff, dossier: Dossier, reason: str, keep_copies: bool = False) -> None:
    """Copies that still lie on the sorting table are taken off it. Any in a dossier stay there."""
    access.require_supervisor(actor, dossier.library_id)
    with unsorted.at_table(actor):
        locking.lock(dossier)
        last = last_deaccession(dossier)
        if not (dossier.deaccessioned_at and last):
            raise Stale(_("This dossier is in the collection."))
        reason = item_text.checked_reason(reason)
        if not keep_copies:
            lying = last.copies.filter(dossier=None).values_list("pk", flat=True)
            unsorted.remove_unsorted(actor=actor, ids=list(lying))
        dossier.deaccessioned_at = None
        history.note(dossier, actor, "reinstated", reason=reason)
        locking.announce(dossier, actor)
