"""What a reader asks for. It all stands in the address, so a search can be passed on."""

from functools import cached_property
from urllib.parse import urlencode

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from catalog.models.publishing import Publication
from catalog.publishing import limits, rule
from catalog.search import finding, query
from catalog.search.query import Field, Query
from catalog.shelving.classes import tidy_class_number
from dossiers.forms.base import Form

PAGE_SIZE, MOST_PAGES = 20, 500


class ReaderForm(Form):
    q = forms.CharField(required=False, max_length=limits.QUERY_CHARACTERS)
    field = forms.ChoiceField(
        required=False,
        choices=[
            (Field.ANY.value, _("Anywhere")),
            (Field.TITLE.value, _("Title")),
            (Field.NAME.value, _("Person or body")),
            (Field.SUBJECT.value, _("Subject")),
            (Field.CALL_NUMBER.value, _("Call number")),
        ],
    )
    library = forms.CharField(required=False, max_length=20)
    class_number = forms.CharField(required=False, max_length=limits.TERM_CHARACTERS)
    decade = forms.IntegerField(required=False, min_value=0, max_value=9999)
    name = forms.CharField(required=False, max_length=limits.TERM_CHARACTERS)
    sort = forms.ChoiceField(
        required=False,
        choices=[("date", _("Newest first")), ("pinyin", _("Pinyin")), ("shelf", _("Shelf order"))],
    )
    page = forms.IntegerField(required=False, min_value=1, max_value=MOST_PAGES)

    def clean_class_number(self) -> str:
        return tidy_class_number(self.cleaned_data["class_number"])

    def clean_decade(self) -> int | None:
        year = self.cleaned_data["decade"]
        return year - year % 10 if year else None

    @cached_property
    def words(self) -> Query:
        typed, field = self.cleaned_data["q"], Field(self.cleaned_data["field"] or Field.ANY)
        return query.words(typed, field) if typed else query.EVERYTHING

    @property
    def query(self) -> Query:
        """A name is also given to the index, which finds its few records at once."""
        name = query.phrase(self.cleaned_data["name"], Field.NAME)
        return self.words if name == query.NOTHING else query.And((self.words, name))

    def narrowed(self) -> QuerySet[Publication]:
        asked = self.cleaned_data
        rows = rule.public(library_code=asked["library"])
        if asked["class_number"]:
            rows = rows.filter(finding.starting_with("class_number", asked["class_number"]))
        if decade := asked["decade"]:
            rows = rows.filter(first_decade__lte=decade, last_decade__gte=decade)
        if asked["name"]:
            rows = rows.filter(headings__contains=f"\n{asked['name']}\n")
        return rows.order_by(*finding.ORDERS[asked["sort"] or "date"])

    def link(self, **changes: object) -> str:
        """This search with some things changed, from its first page."""
        asked = self.cleaned_data | {"page": None} | changes
        return "?" + urlencode({name: value for name, value in asked.items() if value})
