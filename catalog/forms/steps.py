"""The guided form, step by step. A step changes only what was changed in it.

A draft is saved however wrong it is; the checks say what to put right, and block submission.
"""

from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext_lazy as _

from catalog.cnmarc import editing
from catalog.cnmarc.dictionary import LANGUAGES
from catalog.cnmarc.draft import Draft
from catalog.cnmarc.record import Field, Marc
from catalog.shelving.call_numbers import is_author_number, tidy_author_number
from catalog.shelving.classes import tidy_class_number
from dossiers.chinese.text import clean
from dossiers.forms.base import Form

TITLE, PUBLICATION = Field("200", "1 "), Field("210")


class LinesWidget(forms.TextInput):
    """A box for each value, and an empty one for the next."""

    template_name = "forms/lines.html"

    def format_value(self, value: Any) -> Any:
        return [*filter(None, value or ()), ""]

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[str]:
        return list(data.getlist(name))


class Lines(forms.Field):
    widget = LinesWidget

    def __init__(self, label: Any, help_text: Any = "") -> None:
        super().__init__(label=label, help_text=help_text, required=False)

    def to_python(self, value: Any) -> list[str]:
        return [line for line in value or () if line]

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"label": self.label}


def line(label: Any, help_text: Any = "", **attrs: Any) -> forms.CharField:
    widget = forms.TextInput(attrs)
    return forms.CharField(label=label, help_text=help_text, required=False, widget=widget)


def tick(label: Any, help_text: Any = "") -> forms.BooleanField:
    return forms.BooleanField(label=label, help_text=help_text, required=False)


def as_typed(value: Any) -> Any:
    if isinstance(value, list):
        return list(filter(None, map(clean, value)))
    return clean(value) if isinstance(value, str) else value


class Step(Form):
    """`tags` says which CNMARC fields' findings and comments stand beside which box.

    `renamed` holds the boxes whose names another step has too, for when they share a page.
    """

    slug: ClassVar[str]
    heading: ClassVar[Any]
    tags: ClassVar[dict[str, tuple[str, ...]]] = {}
    renamed: ClassVar[dict[str, str]] = {}

    def __init__(self, data: Any, draft: Draft, *, shares_page: bool = False) -> None:
        self.shares_page = shares_page
        super().__init__(data, initial=self.shown(draft))

    def add_prefix(self, field_name: str) -> str:
        return self.renamed.get(field_name, field_name) if self.shares_page else field_name

    @property
    def remarked(self) -> list[forms.BoundField]:
        """The boxes that a save can have something to say about."""
        return [self[name] for name in self.tags]

    def shown(self, draft: Draft) -> dict[str, Any]:
        """As the boxes come back if nobody touches them."""
        return {name: as_typed(value) for name, value in self.read(draft).items()}

    def read(self, draft: Draft) -> dict[str, Any]:
        return {}

    def apply(self, draft: Draft) -> Draft:
        marc, now = draft.marc, self.shown(draft)
        for name, value in self.cleaned_data.items():
            if value != now[name]:
                marc = self.write(marc, name, value)
        return draft.with_marc(marc)

    def write(self, marc: Marc, name: str, value: Any) -> Marc:
        raise NotImplementedError


class TitleStep(Step):
    slug, heading = "title", _("Titles")
    tags = {"other_titles": ("200",), "added_titles": ("540",), "manuscript": ("LDR",)}

    other_titles = Lines(_("Other title information"), _("A subtitle, or the years covered."))
    more_titles = Lines(_("Further titles proper"), _("Only if the cover bears more than one."))
    added_titles = Lines(_("Added titles"), _("Another form that readers may search by."))
    manuscript = tick(_("The items are manuscripts"))
    collection = tick(_("Record it as a collection, not as a monograph"))

    def read(self, draft: Draft) -> dict[str, Any]:
        marc = draft.marc
        title = marc.get("200") or TITLE
        return {
            "other_titles": title.values("e"),
            "more_titles": title.values("a"),
            "added_titles": marc.values("540", "a"),
            "manuscript": marc.leader[6] == "b",
            "collection": marc.leader[7] == "c",
        }

    def write(self, marc: Marc, name: str, value: Any) -> Marc:
        if name == "manuscript":
            return editing.set_leader(marc, 6, "b" if value else "a")
        if name == "collection":
            return editing.set_leader(marc, 7, "c" if value else "m")
        if name == "added_titles":
            return editing.set_fields(marc, Field("540", "1 "), value)
        return editing.set_subfield(marc, TITLE, "e" if name == "other_titles" else "a", value)


class PublicationStep(Step):
    slug, heading = "publication", _("Publication")
    tags = {"place": ("102",), "date": ("210", "100", "215"), "language": ("101",)}

    place = line(_("Place of publication"), _("Leave it empty if it is unknown."))
    place_guessed = tick(_("The place is a guess"))
    publisher = line(_("Publisher"), _("Leave it empty if it is unknown."))
    publisher_guessed = tick(_("The publisher is a guess"))
    date = line(
        _("Date of publication"), _("As it is written: 1983, 1983-1990, 民国十五年, 约1969, 196?")
    )
    language = forms.ChoiceField(label=_("Language of the text"), required=False)

    def __init__(self, data: Any, draft: Draft, *, shares_page: bool = False) -> None:
        super().__init__(data, draft, shares_page=shares_page)
        held = self.initial["language"]
        field: Any = self.fields["language"]
        field.choices = lambda: ({held: held} | LANGUAGES).items()

    def read(self, draft: Draft) -> dict[str, Any]:
        said = {"date": draft.marc.first("210", "d"), "language": draft.marc.first("101", "a")}
        ticks = {}
        for name, code in (("place", "a"), ("publisher", "c")):
            text = draft.marc.first("210", code)
            guessed = ticks[f"{name}_guessed"] = text.startswith("[") and text.endswith("]")
            said[name] = text[1:-1] if guessed else text
        return said | ticks

    def write(self, marc: Marc, name: str, value: Any) -> Marc:
        if name == "language":
            return editing.set_first(marc, Field("101", "0 "), "a", value) if value else marc
        if name == "date":
            return editing.set_first(marc, PUBLICATION, "d", value)
        box = name.removesuffix("_guessed")
        text = self.cleaned_data[box]
        if text and self.cleaned_data[f"{box}_guessed"]:
            text = f"[{text.strip('[]')}]"
        return editing.set_first(marc, PUBLICATION, "a" if box == "place" else "c", text)


class NotesStep(Step):
    slug, heading = "notes", _("Notes")
    tags = {"notes": ("300",)}

    notes = Lines(_("Notes"), _("One to a box. The list of items is added for you."))

    def read(self, draft: Draft) -> dict[str, Any]:
        return {"notes": draft.marc.values("300", "a")}

    def write(self, marc: Marc, name: str, value: Any) -> Marc:
        return editing.set_fields(marc, Field("300"), value)


class ClassStep(Step):
    slug, heading = "class", _("Class")
    tags = {"classes": ("690",)}

    classes = Lines(_("Class numbers"), _("The first one decides the place on the shelf."))

    def read(self, draft: Draft) -> dict[str, Any]:
        return {"classes": draft.marc.values("690", "a")}

    def write(self, marc: Marc, name: str, value: Any) -> Marc:
        return editing.set_class_numbers(marc, list(map(tidy_class_number, value)))


class CallNumberStep(Step):
    slug, heading = "call-number", _("Call number")
    tags = {"author_number": ("905",)}

    author_number = line(
        _("Author number, typed by hand"),
        _("Leave it empty to take the proposed one. Add /2 to choose the work number too."),
    )

    def read(self, draft: Draft) -> dict[str, Any]:
        return {"author_number": draft.author_number}

    def clean_author_number(self) -> str:
        typed = tidy_author_number(self.cleaned_data["author_number"])
        if typed and not is_author_number(typed):
            raise forms.ValidationError(_("Use letters and digits, such as 7734, MHL or 7734/2."))
        return typed

    def apply(self, draft: Draft) -> Draft:
        return draft._replace(author_number=self.cleaned_data["author_number"])


class SubmitStep(Step):
    slug, heading = "submit", _("Check and submit")
