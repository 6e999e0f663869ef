"""Forms for files in and out, and for printing a selection."""

from typing import Any

from django import forms
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils.translation import gettext_lazy as _

from catalog.cnmarc import formats
from catalog.models import Export, Profile
from dossiers import sheets
from dossiers.forms.base import Form, Upload
from dossiers.forms.dossiers import DossierForm, ItemTextForm, SpineForm


def list_upload(*, required: bool) -> Upload:
    return Upload(
        label=_("List"),
        required=required,
        most_bytes=sheets.MAX_FILE_BYTES,
        accept=".xlsx,.xlsm,.xls,.et,.ods,.docx,.csv,.tsv,.txt,.htm,.html,.mht,.xml",
        help_text=_("xlsx, xls, ods, docx, csv or txt; up to 20 MB and 20,000 rows."),
    )


class SheetUploadForm(Form):
    file = list_upload(required=True)
    submit = forms.BooleanField(
        label=_("Also seal the dossiers and submit their records"),
        required=False,
        help_text=_("Sealing cannot be undone, and each dossier needs a class number."),
    )


class RecordUploadForm(Form):
    file = Upload(
        label=_("File of records"),
        required=False,
        most_bytes=formats.MAX_FILE_BYTES,
        help_text=_("ISO 2709, XML, JSON or line text, in UTF-8, GB18030 or GBK; up to 200 MB."),
    )
    pasted = forms.CharField(
        label=_("Or paste records"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 4, "class": "code", "placeholder": "200 1#$a佛山秋色"}),
    )

    def clean(self) -> None:
        pasted = self.cleaned_data.get("pasted", "")
        if "file" in self.errors or self.cleaned_data["file"]:
            return
        if not pasted.strip():
            self.add_error("file", _("Choose a file, or paste some records."))
            return
        self.cleaned_data["file"] = SimpleUploadedFile(str(_("Pasted records")), pasted.encode())


class ExportForm(Form):
    format = forms.ChoiceField(label=_("Format"), choices=Export.Format.choices)
    encoding = forms.ChoiceField(label=_("Encoding"), choices=Export.Encoding.choices)
    line_breaks = forms.BooleanField(label=_("A line break after each record"), required=False)
    unapproved = forms.BooleanField(label=_("Include records awaiting review"), required=False)
    imported = forms.BooleanField(label=_("Include imported records"), required=False)


class PrintForm(SpineForm):
    what = forms.ChoiceField(
        choices=[(each, each) for each in ("covers", "spines", "cards", "labels", "shelf_list")]
    )
    multilevel = forms.BooleanField(label=_("Dossiers in multi-level form"), required=False)
    first = forms.IntegerField(label=_("First free label"), min_value=1, initial=1)

    def __init__(self, *args: Any, profile: Profile, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.on_a_sheet = profile.label_columns * profile.label_rows
        self.fields["first"].widget.attrs["max"] = self.on_a_sheet
        self.fields["first"].help_text = _("Counted row by row, %(across)s to a row.") % {
            "across": profile.label_columns
        }

    def clean_first(self) -> int:
        first: int = self.cleaned_data["first"]
        if first > self.on_a_sheet:
            raise forms.ValidationError(
                _("A sheet has %(count)s labels.") % {"count": self.on_a_sheet}
            )
        return first


class AdoptionForm(Form):
    title = DossierForm.base_fields["title"]
    height = DossierForm.base_fields["height"]


class AdoptedItemForm(ItemTextForm):
    volume = forms.IntegerField(label=_("Volume"), min_value=1, max_value=999)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for field in self.fields.values():
            field.widget.attrs["aria-label"] = field.label
        self.fields["leaves"].widget.attrs["data-enter-down"] = True

    def has_changed(self) -> bool:
        """A row whose title was emptied is left out."""
        return bool((self["title"].value() or "").strip())


AdoptedItems = forms.formset_factory(AdoptedItemForm, extra=0)
