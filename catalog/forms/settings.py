from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalog.cnmarc.checks import check
from catalog.cnmarc.dictionary import LANGUAGES, POSITIONS
from catalog.cnmarc.record import Field, Marc
from catalog.cnmarc.regions import REGIONS
from catalog.models import Profile
from dossiers import sheets
from dossiers.forms.base import DeskForm, Form, Upload

NUMBERING = ["scheme", "layout", "unit", "pinyin"]
DEFAULTS = ["language", "country", "region", "content_codes", "form_code"]
LABELS = ["label_columns", "label_rows", "label_width", "label_height"]
LABELS += ["label_left", "label_top", "label_column_gap", "label_row_gap"]


class ProfileForm(DeskForm, forms.ModelForm):
    class Meta:
        model = Profile
        fields = [*NUMBERING, *DEFAULTS, *LABELS]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        listed: dict[str, dict[str, Any]] = {
            "language": LANGUAGES,
            "region": {"": "—"} | REGIONS,
            "form_code": POSITIONS["106"][0].codes,
        }
        for name, codes in listed.items():
            old = self.fields[name]
            choices = [(code, f"{code} {meaning}") for code, meaning in codes.items()]
            self.fields[name] = forms.ChoiceField(
                label=old.label, help_text=old.help_text, required=old.required, choices=choices
            )

    def clean_content_codes(self) -> str:
        codes: str = self.cleaned_data["content_codes"]
        marc = Marc(fields=(Field("105", "  ", (("a", codes.replace("#", " ")),)),))
        for finding in check(marc):
            if finding.tag == "105" and finding.level == "error":
                raise forms.ValidationError(str(finding.message))
        return codes

    def sections(self) -> list[tuple[Any, list[forms.BoundField]]]:
        headings = (_("Call numbers and records"), _("Defaults for new records"), _("Label sheets"))
        groups = zip(headings, (NUMBERING, DEFAULTS, LABELS), strict=True)
        return [(heading, [self[name] for name in names]) for heading, names in groups]


class ClassTableForm(Form):
    file = Upload(
        label=_("The library's own class table"),
        most_bytes=sheets.MAX_FILE_BYTES,
        help_text=_(
            "An xlsx, xls or csv of two columns: class number and caption. "
            "It takes the place of the whole table."
        ),
    )
