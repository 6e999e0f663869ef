"""An item as it was typed, and how typed text is checked."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from dossiers.base import limits
from dossiers.base.refusals import Refusal
from dossiers.chinese.text import clean
from dossiers.models import Item
from dossiers.sheets import parse_leaves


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
