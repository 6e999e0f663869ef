"""What every act on a dossier does first and last, and how it checks what was typed."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from django.db import transaction
from django.utils.translation import gettext as _

from dossiers import access, limits
from dossiers.chinese.text import clean
from dossiers.models import Dossier, Item, Staff
from dossiers.refusals import Refusal, Stale
from dossiers.sheets import parse_leaves
from dossiers.signals import dossier_changed


class ItemText(NamedTuple):
    title: str
    responsibility: str
    leaves: int

    def __str__(self) -> str:
        """Record data, so the same in every language."""
        return f"{' / '.join(filter(None, (self.title, self.responsibility)))}，{self.leaves}页"

    @classmethod
    def of(cls, item: Item) -> "ItemText":
        return cls(item.title, item.responsibility, item.leaves)

    def checked(self) -> "ItemText":
        return ItemText(
            checked_title(self.title),
            checked_text(self.responsibility, "responsibility", limits.RESPONSIBILITY_LENGTH),
            parse_leaves(str(self.leaves)),
        )


def checked_text(typed: str, field: str, limit: int) -> str:
    text = clean(typed)
    if len(text) > limit:
        message = _("This has %(length)s characters. Shorten it to %(limit)s.")
        raise Refusal(message % {"length": len(text), "limit": limit}, field=field)
    return text


def checked_title(typed: str) -> str:
    if title := checked_text(typed, "title", limits.TITLE_LENGTH):
        return title
    raise Refusal(_("Type a title."), field="title")


def checked_reason(typed: str) -> str:
    if reason := checked_text(typed, "reason", limits.REASON_LENGTH):
        return reason
    raise Refusal(_("Say why. The reason is kept in the history."), field="reason")


def lock(dossier: Dossier) -> None:
    """Wait for other writers, then read the dossier as they left it."""
    dossier.refresh_from_db(from_queryset=Dossier.objects.select_for_update(no_key=True))


@contextmanager
def changing(dossier: Dossier, actor: Staff) -> Iterator[None]:
    with transaction.atomic():
        access.require_member(actor, dossier.library_id)
        lock(dossier)
        if dossier.discarded_at:
            raise Stale(_("This dossier has been discarded."))
        yield
        announce(dossier, actor)


def announce(dossier: Dossier, actor: Staff) -> None:
    dossier.revision += 1
    dossier.save()
    dossier_changed.send(Dossier, dossier=dossier, actor=actor)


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
