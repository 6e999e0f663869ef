from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalog.cnmarc.formats.lines import record_lines
from catalog.models import Decision, Version
from dossiers.forms.base import Form


class DecisionForm(Form):
    """Has a comment box for each line of the record."""

    comment = forms.CharField(label=_("Comment on the whole record"), required=False)
    reason = forms.ChoiceField(
        label=_("Reason for returning"),
        required=False,
        choices=[("", _("Follow the field comments")), *Decision.Reason.choices],
    )

    def __init__(self, *args: Any, version: Version, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.lines = {f"line{at}": line for at, line in enumerate(record_lines(version.marc))}
        for name, line in self.lines.items():
            label = _("Comment on %(tag)s") % {"tag": line[:3]}
            widget = forms.TextInput({"aria-label": label, "placeholder": label})
            self.fields[name] = forms.CharField(required=False, widget=widget)

    @property
    def boxes(self) -> list[forms.BoundField]:
        return [self[name] for name in self.lines]

    @property
    def comments(self) -> dict[str, Any]:
        by_field = [(line, self.cleaned_data[name]) for name, line in self.lines.items()]
        return {"comment": self.cleaned_data["comment"], "field_comments": by_field}
