"""Refiling, deaccession and its reversal."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from dossiers.base.limits import REASON_LENGTH
from dossiers.forms.base import Form
from dossiers.models import Item
from dossiers.services.loss import Why


def _reason(label: Any) -> forms.CharField:
    """The service says when it is missing, after whatever else is wrong."""
    help_text = gettext_lazy("It is kept in the history.")
    return forms.CharField(
        label=label, required=False, max_length=REASON_LENGTH, help_text=help_text
    )


class RefileForm(Form):
    reason = _reason(gettext_lazy("Reason"))
    revision = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(self, data: Any, items: Sequence[Item], revision: int) -> None:
        super().__init__(data, initial={"revision": revision})
        self.items = items
        for item in items:
            label = _("Reading of “%(title)s”") % {"title": item.title}
            attrs = {"aria-label": label, "spellcheck": "false", "autocapitalize": "off"}
            self.fields[f"reading-{item.pk}"] = forms.CharField(
                required=False, initial=item.reading.pinyin, widget=forms.TextInput(attrs)
            )

    def box(self, item: Item) -> forms.BoundField:
        return self[f"reading-{item.pk}"]

    @property
    def pinyin(self) -> dict[int, str]:
        """An item whose box is empty keeps its reading."""
        typed = {item.pk: self.box(item).value() for item in self.items}
        return {pk: pinyin for pk, pinyin in typed.items() if pinyin}


class DeaccessionForm(Form):
    why = forms.ChoiceField(
        label=gettext_lazy("Why it leaves the collection"),
        choices=Why.choices,
        widget=forms.RadioSelect,
        error_messages={"required": gettext_lazy("Choose why the dossier leaves the collection.")},
    )
    remark = _reason(gettext_lazy("Details, such as where it went"))


class ReinstateForm(Form):
    reason = _reason(gettext_lazy("Reason"))
    keep_copies = forms.BooleanField(
        label=gettext_lazy("Leave the copies on the sorting table"), required=False
    )
