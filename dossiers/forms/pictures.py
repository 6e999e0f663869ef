from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from dossiers.forms.base import Form
from dossiers.forms.dossiers import ItemTextForm
from dossiers.models.slip import BOX_LENGTH


class UploadForm(Form):
    """The files themselves are judged one by one, so that a bad one stops no other."""

    box = forms.CharField(label=_("Box or donor"), required=False, max_length=BOX_LENGTH)
    together = forms.BooleanField(label=_("These files are all pages of one item"), required=False)
    key = forms.CharField(required=False, max_length=64, widget=forms.HiddenInput)
    folder = forms.CharField(required=False, widget=forms.HiddenInput)


class CheckForm(ItemTextForm):
    seen = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        del self.fields["note"]
        self.data = self.data.copy()  # type: ignore[attr-defined]
        self.data.pop("note", None)
        self.fields["title"].widget.attrs["autofocus"] = True
        for name in ("title", "responsibility", "date"):
            self.fields[name].widget.attrs["data-takes-line"] = True


class JoinForm(Form):
    slip = forms.IntegerField(
        label=_("Slip number"),
        min_value=1,
        max_value=2**31 - 1,
        widget=forms.TextInput({"inputmode": "numeric"}),
    )
