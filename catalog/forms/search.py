"""The search box and its filters. Their values, in a URL, also name a selection."""

from datetime import date, datetime, time
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from catalog.models import Record
from catalog.search import finding, terms
from catalog.shelving.classes import tidy_class_number
from dossiers.forms.base import Form
from dossiers.models import Library, Staff

STATES = [choice for choice in Record.State.choices if choice[0] != Record.State.DISCARDED]
ANY = ("", _("Any"))
CHOICES: dict[str, list[tuple[Any, Any]]] = {
    "state": [ANY, *STATES],
    "cover": [ANY, ("due", _("To print or handwrite"))],
    "sort": [("date", _("Newest first")), ("pinyin", _("Pinyin")), ("shelf", _("Shelf order"))],
}


class Ids(forms.Field):
    widget = forms.MultipleHiddenInput

    def to_python(self, value: Any) -> list[int]:
        if not all(each.isdecimal() and len(each) < 18 for each in value or ()):
            raise forms.ValidationError(_("Choose the records again."))
        return list(map(int, value or ()))


def _day(label: Any) -> forms.DateField:
    return forms.DateField(label=label, required=False, widget=forms.DateInput({"type": "date"}))


def _at(day: date, moment: time) -> datetime:
    in_range = min(max(day, date(1900, 1, 1)), date(9000, 1, 1))
    return timezone.make_aware(datetime.combine(in_range, moment))


class SearchForm(Form):
    q = forms.CharField(label=_("Words to find"), required=False)
    state = forms.ChoiceField(label=_("State"), required=False, choices=CHOICES["state"])
    cover = forms.ChoiceField(label=_("Cover"), required=False, choices=CHOICES["cover"])
    library = forms.ModelChoiceField(
        Library.objects.all(), label=_("Library"), required=False, empty_label=_("Any")
    )
    class_number = forms.CharField(label=_("Class"), required=False)
    cataloguer = forms.ModelChoiceField(
        Staff.objects.all(), label=_("Cataloguer"), required=False, empty_label=_("Any")
    )
    since = _day(_("Created from"))
    until = _day(_("Created up to"))
    sort = forms.ChoiceField(label=_("Order"), required=False, choices=CHOICES["sort"])
    page = forms.IntegerField(min_value=1, max_value=10_000, required=False)
    ids = Ids(required=False)

    def clean_q(self) -> str:
        typed: str = self.cleaned_data["q"]
        try:
            self._terms = terms.parse(typed)
        except terms.QueryTooLong as refusal:
            raise forms.ValidationError(str(refusal)) from None
        return typed

    @property
    def terms(self) -> list[terms.Term]:
        return self._terms if self.is_valid() else []

    def filtered(self, records: QuerySet[Record] | None = None) -> QuerySet[Record]:
        """By everything but the words. A filter that cannot be read lets nothing through."""
        records = finding.listed() if records is None else records
        if not self.is_valid() or (self.cleaned_data["q"] and not self.terms):
            return records.none()
        asked = self.cleaned_data
        lookups = {
            "state": asked["state"],
            "library": asked["library"],
            "cataloguer": asked["cataloguer"],
            "created_at__gte": asked["since"] and _at(asked["since"], time.min),
            "created_at__lte": asked["until"] and _at(asked["until"], time.max),
            "pk__in": asked["ids"],
        }
        records = records.filter(**{lookup: value for lookup, value in lookups.items() if value})
        if asked["cover"]:
            records = finding.with_cover_due(records)
        if prefix := tidy_class_number(asked["class_number"]):
            records = records.filter(finding.starting_with("class_number", prefix))
        return (
            records
            if records.ordered
            else records.order_by(*finding.ORDERS[asked["sort"] or "date"])
        )

    def selected(self) -> QuerySet[Record]:
        return finding.matching(self.filtered(), self.terms)


class QueueForm(SearchForm):
    warnings = forms.ChoiceField(
        label=_("Warnings"),
        required=False,
        choices=[ANY, ("none", _("Without warnings")), ("some", _("With warnings"))],
    )

    def within(self, queue: QuerySet[Record]) -> QuerySet[Record]:
        records = finding.matching(self.filtered(queue), self.terms)
        wanted = self.cleaned_data.get("warnings")
        if wanted == "none":
            return records.filter(pending__warnings=0)
        return records.filter(pending__warnings__gt=0) if wanted else records
