"""An item as it was typed, and how typed text is checked."""

from typing import Any, NamedTuple, Self

from django.utils.translation import gettext as _

from dossiers.base import limits
from dossiers.base.refusals import Refusal
from dossiers.chinese.text import clean
from dossiers.models import Item
from dossiers.sheets import parse_leaves


class _Listed(NamedTuple):
    title: str
    responsibility: str
    leaves: int


class ItemText(_Listed):
    """It unpacks and compares as the three values that the cover lists.

    `date` and `note` are had by name. Where one is None, an item keeps what it has.
    """

    date: str | None = None
    note: str | None = None

    def __new__(
        cls,
        title: str,
        responsibility: str,
        leaves: int,
        date: str | None = None,
        note: str | None = None,
    ) -> Self:
        text = super().__new__(cls, title, responsibility, leaves)
        text.date, text.note = date, note
        return text

    def _replace(self, **changes: Any) -> Self:
        return type(self)(**self._asdict() | vars(self) | changes)

    def __str__(self) -> str:
        """Record data, so the same in every language."""
        listed = f"{' / '.join(filter(None, (self.title, self.responsibility)))}，{self.leaves}页"
        return "，".join(filter(None, (listed, self.date, self.note and f"附注：{self.note}")))

    @classmethod
    def of(cls, item: Item) -> "ItemText":
        return cls(item.title, item.responsibility, item.leaves, item.date, item.note)

    def checked(self) -> "ItemText":
        return ItemText(
            checked_title(self.title),
            checked_text(self.responsibility, "responsibility", limits.RESPONSIBILITY_LENGTH),
            parse_leaves(str(self.leaves)),
            self.date and checked_text(self.date, "date", limits.DATE_LENGTH),
            self.note and checked_text(self.note, "note", limits.NOTE_LENGTH),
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
