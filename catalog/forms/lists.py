"""Forms for bringing in a list, and for what is said of it in its preview."""

from typing import Any

from django import forms
from django.core.files.uploadedfile import SimpleUploadedFile
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from catalog.forms.exchange import SheetUploadForm, list_upload
from dossiers.chinese.text import clean
from dossiers.forms.base import Form
from dossiers.forms.list_columns import columns_chosen
from dossiers.models.slip import BOX_LENGTH


class ListForm(Form):
    file = list_upload(required=False)
    pasted = forms.CharField(
        label=_("Or paste rows from Excel, WPS or Word"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 5}),
    )

    def clean(self) -> None:
        pasted = self.cleaned_data.get("pasted", "")
        if "file" in self.errors:
            return
        if bool(self.cleaned_data["file"]) == bool(pasted.strip()):
            self.add_error("file", _("Either choose a file or paste some rows."))
        elif pasted.strip():
            content = pasted.encode("utf-8-sig", "replace")
            self.cleaned_data["file"] = SimpleUploadedFile(str(_("Pasted rows")), content)


class DossierListForm(ListForm):
    submit = SheetUploadForm.base_fields["submit"]


class ItemListForm(ListForm):
    box = forms.CharField(
        label=_("Box or donor"),
        required=False,
        max_length=BOX_LENGTH,
        help_text=_("Where these items came from. The table can be sorted a box at a time."),
    )


def changes_in(data: QueryDict, shown: dict[str, Any], arguments: dict[str, Any]) -> dict[str, Any]:
    """The job's arguments that `data` changes, from the preview that was `shown`."""
    old = arguments.get("choices", {})
    new = dict(old)
    if columns := columns_chosen(data, changed_only=True):
        new["columns"] = old.get("columns", {}) | columns
    for question in shown.get("questions", ()):
        kind, place = question["kind"], question["place"]
        answer = clean(data.get(f"{kind}-{place}", question["answer"]))
        if answer != question["answer"]:
            new[kind] = new.get(kind, {}) | {place: answer}
    if shown.get("hidden_rows") and ("take_hidden" in data) != old.get("take_hidden", False):
        new["take_hidden"] = "take_hidden" in data
    changes: dict[str, Any] = {} if new == old else {"choices": new}
    into = {}
    for each in shown.get("namesakes", ()):
        chosen = data.get(f"into-{each['place']}")
        if any(chosen == option["value"] for option in each["options"]):
            into[each["place"]] = chosen
    # A choice whose rows were all there already is no longer shown, and stands.
    asked = {each["place"] for each in shown.get("namesakes", ())}
    if not shown.get("errors"):
        into |= {p: number for p, number in arguments.get("into", {}).items() if p not in asked}
    return changes if into == arguments.get("into", {}) else changes | {"into": into}
