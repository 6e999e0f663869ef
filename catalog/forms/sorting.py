"""The sorting table's forms."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalog.services.sorting.regrouping import summary
from dossiers.forms.base import Form
from dossiers.forms.dossiers import EntryForm, ItemForm
from dossiers.forms.merging import Merging
from dossiers.models import Dossier
from dossiers.models.slip import Proposal

UNPLACED, NEW_GROUP, RELEASED = "none", "new", "free"
_KEY = r"[0-9]{1,9}"


def _box() -> forms.CharField:
    return forms.CharField(label=_("Box or donor"), required=False)


class TableEntryForm(EntryForm):
    box = _box()


class TableItemForm(ItemForm):
    box = _box()


class FilterForm(Form):
    q = forms.CharField(required=False)
    box = _box()
    group = forms.RegexField(rf"^(?:{_KEY}|{UNPLACED})\Z", required=False)


class IdsField(forms.RegexField):
    """Keys parted by commas: a field for each would pass Django's limit on fields."""

    def __init__(self) -> None:
        super().__init__(rf"^{_KEY}(?:,{_KEY})*\Z")

    def clean(self, value: Any) -> set[int]:
        return set(map(int, super().clean(value).split(",")))


class TickedForm(Form):
    ids = IdsField()


class MoveForm(TickedForm):
    to = forms.RegexField(rf"^(?:{_KEY}|{UNPLACED}|{NEW_GROUP}|{RELEASED})\Z")


class GroupForm(Merging, Form):
    title = forms.CharField(label=_("Dossier title"), required=False)
    class_number = forms.CharField(label=_("Class number"), required=False)
    grouping = forms.ChoiceField(
        label=_("Grouped"), choices=Dossier.Grouping.choices, widget=forms.RadioSelect
    )
    dossier = forms.CharField(
        label=_("Or add to the dossier numbered"),
        required=False,
        widget=forms.TextInput({"placeholder": "JZ000001", "data-takes-scans": True}),
    )
    seen = forms.CharField(required=False, widget=forms.HiddenInput)

    @staticmethod
    def initial_for(proposal: Proposal) -> dict[str, Any]:
        own = {name: getattr(proposal, name) for name in ("title", "class_number", "grouping")}
        number = proposal.dossier.number if proposal.dossier else ""
        return own | {"dossier": number, "seen": summary(proposal)}


class MergeForm(Form):
    into = forms.TypedChoiceField(label=_("Merge into"), coerce=int)

    def __init__(self, *args: Any, others: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field: Any = self.fields["into"]
        field.choices = [("", "—"), *others.values_list("pk", "title")]
