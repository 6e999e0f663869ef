import hashlib
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from dossiers.base.refusals import Refusal
from dossiers.forms.base import Form
from dossiers.forms.merging import Merging
from dossiers.models import Dossier, Item
from dossiers.printing import spines
from dossiers.services.item_text import ItemText
from dossiers.sheets import parse_leaves

MOST_MOVE_TARGETS = 200


def reason_field() -> forms.CharField:
    return forms.CharField(
        label=_("Reason for the correction"),
        help_text=_("The history keeps the old value and this reason."),
        error_messages={"required": _("Say why. The reason is kept in the history.")},
    )


class DossierForm(Merging, forms.ModelForm):
    seen = forms.CharField(required=False, widget=forms.HiddenInput)

    class Meta:
        model = Dossier
        fields = ["title", "grouping", "container", "height", "width"]
        labels = {"title": _("Dossier title")}
        help_texts = {
            "title": _("It should say what the items have in common, such as 佛山粤剧剧本.")
        }
        widgets = {
            "title": forms.TextInput({"autofocus": True, "data-settles": True}),
            "grouping": forms.RadioSelect,
            "container": forms.RadioSelect,
            "height": forms.TextInput({"inputmode": "decimal"}),
            "width": forms.TextInput({"inputmode": "decimal"}),
        }

    def __init__(self, *args: Any, sealed: bool = False, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # A browser would cut a long pasted title short without a word.
        self.fields["title"].widget.attrs.pop("maxlength")
        if sealed:
            self.fields["reason"] = reason_field()


class LeavesField(forms.CharField):
    widget = forms.TextInput({"inputmode": "numeric"})

    def clean(self, value: Any) -> int:
        try:
            return parse_leaves(self.to_python(value) or "")
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None


class ItemTextForm(Form):
    title = forms.CharField(label=_("Title"), error_messages={"required": _("Type a title.")})
    responsibility = forms.CharField(label=_("Responsibility"), required=False)
    leaves = LeavesField(label=_("Leaves"))
    date = forms.CharField(label=_("Date"), required=False)
    note = forms.CharField(label=_("Note"), required=False)

    @property
    def text(self) -> ItemText:
        """A date or a note that was not sent at all stays as it is."""
        sent = {name: self.cleaned_data[name] for name in ("date", "note") if name in self.data}
        return ItemText(*(self.cleaned_data[name] for name in ItemText._fields), **sent)


class Repeatable(Form):
    """For a request that a double click or a retry may send twice."""

    token = forms.CharField(required=False, widget=forms.HiddenInput)
    new_volume = forms.BooleanField(required=False, widget=forms.HiddenInput)

    def request_key(self, content: object) -> str:
        """The content is part of it, so that a different row is never taken for a repeat."""
        token = self.cleaned_data["token"]
        return hashlib.sha256(f"{token}{content!r}".encode()).hexdigest() if token else ""


class EntryForm(Repeatable, ItemTextForm):
    confirmed = forms.BooleanField(required=False, widget=forms.HiddenInput)


class PasteForm(Repeatable):
    rows = forms.CharField(
        label=_("Rows from Excel, WPS or Word"),
        help_text=_("One item to a line: title, responsibility if there is one, and leaves."),
        widget=forms.Textarea({"rows": 6, "data-settles": True, "autofocus": True}),
        strip=False,
    )


class LeavesOrOneField(LeavesField):
    widget = forms.TextInput({"inputmode": "numeric", "placeholder": "1"})

    def clean(self, value: Any) -> int:
        return super().clean("1" if value == "" else value)


class ItemForm(Merging, ItemTextForm):
    leaves = LeavesOrOneField(label=_("Leaves"), required=False)
    seen = forms.CharField(required=False, widget=forms.HiddenInput)

    @staticmethod
    def initial_for(item: Item) -> dict[str, Any]:
        text = ItemText.of(item)
        return text._asdict() | {"date": text.date, "note": text.note, "seen": str(text)}

    def __init__(self, *args: Any, sealed: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if sealed:
            self.fields["reason"] = reason_field()


class MoveForm(Form):
    target = forms.ModelChoiceField(Dossier.objects.none(), label=_("Move to another dossier"))

    def __init__(self, *args: Any, source: Dossier, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        others = source.library.dossiers.filter(sealed_at=None, discarded_at=None)
        others = others.exclude(pk=source.pk).order_by("-pk")
        field: Any = self.fields["target"]
        field.queryset = others
        newest = others.values_list("pk", "title", "number")[:MOST_MOVE_TARGETS]
        field.widget.choices = [("", "—"), *((pk, f"{title}　{n}") for pk, title, n in newest)]
        self.has_targets = bool(newest)


class SplitForm(Form):
    title = forms.CharField(
        label=_("Title of the new dossier"), error_messages={"required": _("Type a title.")}
    )


class VolumeEndForm(Form):
    """With no `last`, the volume takes all that fits."""

    last = forms.IntegerField(required=False)


class ReadingForm(Form):
    """`choice` is a button's `position:syllable`; `syllable` is one typed for `position`."""

    text = forms.CharField(strip=False, widget=forms.HiddenInput)
    choice = forms.RegexField(r"^[0-9]{1,4}:", required=False)
    position = forms.IntegerField(min_value=0, max_value=9999, required=False)
    syllable = forms.CharField(required=False)

    @property
    def chosen(self) -> tuple[int, str]:
        if choice := self.cleaned_data["choice"]:
            position, syllable = choice.split(":", 1)
            return int(position), syllable
        return self.cleaned_data["position"] or 0, self.cleaned_data["syllable"]


class WordForm(Form):
    text = forms.CharField(label=_("Word"), widget=forms.TextInput({"autofocus": True}))
    pinyin = forms.CharField(label=_("Reading"), help_text=_("For example: chang di"))


class SpineForm(Form):
    width = forms.IntegerField(
        label=_("Strip width (mm)"),
        min_value=spines.NARROWEST_MM,
        max_value=spines.WIDEST_MM,
        initial=spines.USUAL_MM,
    )
