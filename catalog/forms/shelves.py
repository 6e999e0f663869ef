"""Forms for a shelf check and for one dossier's label."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalog.services.shelf_check import MOST_SCANS, codes_in
from catalog.shelving.call_numbers import shelf_key
from catalog.shelving.classes import is_class_number, tidy_class_number
from dossiers.forms.base import Form


class _End(forms.CharField):
    def __init__(self, label: Any) -> None:
        attributes = {"autocomplete": "off", "data-settles": True, "class": "code"}
        super().__init__(
            label=label, required=False, max_length=100, widget=forms.TextInput(attributes)
        )

    def to_python(self, value: Any) -> str:
        class_number, slash, rest = (super().to_python(value) or "").partition("/")
        class_number = tidy_class_number(class_number)
        if (class_number or slash) and not is_class_number(class_number):
            raise forms.ValidationError(_("Type a class or a call number, such as I236.65/2227."))
        return class_number + slash + rest.upper()


class ShelfCheckForm(Form):
    scans = forms.CharField(
        label=_("Scan each cover, from left to right"),
        required=False,
        strip=False,
        max_length=100 * MOST_SCANS,
        help_text=_("One to a line, and every volume. A wrong scan can simply be deleted."),
        widget=forms.Textarea(
            {"rows": 12, "class": "code", "autofocus": True}
            | dict.fromkeys(("data-settles", "data-takes-scans"), True)
        ),
    )
    first = _End(_("The shelf begins at"))
    last = _End(_("The shelf ends at"))

    def clean_scans(self) -> list[str]:
        codes = codes_in(self.cleaned_data["scans"])
        if len(codes) > MOST_SCANS:
            message = _("At most %(most)s can be checked at once. Check a shelf at a time.")
            raise forms.ValidationError(message % {"most": MOST_SCANS})
        return codes

    def clean(self) -> None:
        first, last = self.cleaned_data.get("first"), self.cleaned_data.get("last")
        if first and last and shelf_key(first)[: len(shelf_key(last))] > shelf_key(last):
            self.add_error("last", _("This comes before the shelf's beginning."))
