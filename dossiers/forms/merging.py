"""Two people's changes to different boxes of one form are both kept."""

import json
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from dossiers.chinese.text import clean
from dossiers.forms.base import DeskForm


class Merging(DeskForm):
    """`initial` is the thing as it stands now; the hidden `shown` is what this person started from.

    A box that they left alone takes its present value. One that both changed is an error, once.
    `seen` then tells the service what was merged with, so that a later change is still noticed.
    """

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._current = {
            name: "" if value is None else str(value)
            for name, value in self.initial.items()
            if name in self.fields and name != "seen"
        }
        shown = json.dumps(self._current, ensure_ascii=False)
        self.fields["shown"] = forms.CharField(
            required=False, initial=shown, widget=forms.HiddenInput
        )

    def full_clean(self) -> None:
        clashes = self._merge() if "seen" in self.initial else []
        super().full_clean()
        for name in clashes:
            self.add_error(name, self._clash(name))

    def seen_afresh(self) -> None:
        """After a stale save, so that saving again goes through."""
        self.retyped("seen", self.initial["seen"])

    def _shown(self) -> dict[str, Any]:
        try:
            shown = json.loads(self.data.get("shown", ""))
        except (ValueError, RecursionError):
            return {}
        return shown if isinstance(shown, dict) else {}

    def _merge(self) -> list[str]:
        if not (shown := self._shown()):
            return []
        data: Any = self.data
        self.data = data = data.copy()
        clashes = []
        for name, theirs in self._current.items():
            mine, before = clean(data.get(name, theirs)), shown.get(name, theirs)
            if mine in (before, clean(str(before))):
                data[name] = theirs
            elif theirs not in (before, mine):
                clashes.append(name)
        data["seen"], data["shown"] = self.initial["seen"], self.fields["shown"].initial
        return clashes

    def _clash(self, name: str) -> str:
        if not (theirs := self._current[name]):
            return _("A colleague has emptied this box. Save again to keep yours.")
        theirs = dict(getattr(self.fields[name], "choices", ())).get(theirs, theirs)
        message = _("A colleague has changed this to “%(current)s”. Save again to keep yours.")
        return message % {"current": theirs}
