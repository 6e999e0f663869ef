"""The guided form's step for who is responsible."""

import re
from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalog.cnmarc import editing
from catalog.cnmarc.draft import Draft
from catalog.cnmarc.formats.lines import field_line, parse_field
from catalog.cnmarc.record import NAME_TAGS, Field
from catalog.forms.steps import Lines, Step, line, tick
from dossiers.chinese.text import clean
from dossiers.forms.base import Form

MEETING = "m"  # After a body's tag, among the kinds of name.
KINDS = [
    ("701", _("Person")),
    ("711", _("Body")),
    (f"711{MEETING}", _("Meeting")),
    ("702", _("Person, secondary")),
    ("712", _("Body, secondary")),
    (f"712{MEETING}", _("Meeting, secondary")),
]
_MEETING_PARTS = {"session": "d", "held": "f", "venue": "e"}
_LIST_BREAK = re.compile("[、，,；;]")


def _box(label: Any, **attrs: Any) -> forms.CharField:
    return line(label, **{"aria-label": label, "placeholder": label}, **attrs)


class NameForm(Form):
    """`source` is the field that the row was drawn from, with the parts that the row omits."""

    name = _box(_("Name"), list="known-names", **{"data-completes": True})
    tag = forms.ChoiceField(choices=KINDS, widget=forms.Select({"aria-label": _("Kind of name")}))
    roles = _box(_("Roles"), list="roles")
    origin = _box(_("Dynasty or country"))
    units = line(_("Subordinate unit"), placeholder=_("Put 、 between several"))
    session = line(_("Number of the meeting"))
    held = line(_("Date of the meeting"))
    venue = line(_("Place of the meeting"))
    source = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, *args: Any, headings: Sequence[Field] = (), **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.sources = {clean(field_line(field)): field for field in headings}

    @staticmethod
    def row_of(field: Field) -> dict[str, str]:
        leads = field.subfields and field.subfields[0][0] == "c"
        body = field if field.tag > "71" else Field("")
        row = {
            "name": field.first("a"),
            "tag": field.tag + MEETING * body.indicators.startswith("1"),
            "roles": "、".join(field.values("4")),
            "origin": field.first("c").strip("()") if leads else "",
            "units": "、".join(body.values("b")),
            **{name: body.first(code) for name, code in _MEETING_PARTS.items()},
            "source": field_line(field),
        }
        return {name: clean(text) for name, text in row.items()}

    def heading(self) -> Field | None:
        """Emptying the name removes the heading. A box that was not sent stays as it was."""
        if not self.cleaned_data:
            return None
        source = clean(self.cleaned_data["source"])
        field = self.sources.get(source) or (parse_field(source) if source else Field(""))
        was = self.row_of(field)
        row = self.cleaned_data | {
            name: was[name]
            for name in ("units", *_MEETING_PARTS)
            if self.add_prefix(name) not in self.data
        }
        if row == was:
            return field
        if not row["name"]:
            return None
        rest = field.with_subfields(field.subfields[1:]) if was["origin"] else field
        rest = _of_kind(rest, row["tag"]) if row["tag"] != was["tag"] else rest
        now = self.row_of(rest)
        rest = editing.set_values(rest, "a", [row["name"].strip("[]")])
        rest = editing.set_values(rest, "4", _LIST_BREAK.sub(" ", row["roles"]).split())
        if rest.tag > "71" and row["units"] != now["units"]:
            units = filter(None, map(str.strip, _LIST_BREAK.split(row["units"])))
            rest = editing.set_values(rest, "b", list(units))
        for name, code in _MEETING_PARTS.items():
            if row["tag"].endswith(MEETING) and row[name] != now[name]:
                rest = editing.set_values(rest, code, [row[name]] if row[name] else [])
        origin = [("c", f"({row['origin'].strip('()（）')})")] if row["origin"] else []
        return rest.with_subfields([*origin, *rest.subfields])


def _of_kind(field: Field, kind: str) -> Field:
    """A part that the new kind has no box for, or would read otherwise, goes."""
    tag, is_meeting = kind[:3], kind.endswith(MEETING)
    if tag[:2] != field.tag[:2]:
        field = field.without("bdef")._replace(indicators="02" if tag > "71" else " 0")
    if tag > "71":
        if field.indicators.startswith("1") and not is_meeting:
            field = field.without("def")
        field = field._replace(indicators=f"{is_meeting:d}{field.indicators[1:]}")
    return field._replace(tag=tag)


NameRows = forms.formset_factory(NameForm, extra=0, max_num=100)


class ResponsibilityStep(Step):
    slug, heading = "responsibility", _("Responsibility")
    tags = {"statement": tuple(sorted(NAME_TAGS)), "notes": ("304",)}
    renamed = {"notes": "responsibility_notes"}

    statement = line(
        _("Statement of responsibility"),
        _("Type it as it stands, such as 马洪林，何康乐编. Leave it empty if nobody is named."),
        list="known-names",
        **{"data-completes": True},
    )
    supplied = tick(_("I supplied this statement; it is not on the material"))
    statements = Lines(_("As recorded in the description"))
    notes = Lines(_("Notes on responsibility"))
    # What the page's proposal was drawn from: a flag for `supplied`, then the statement.
    basis = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, data: Any, draft: Draft, *, shares_page: bool = False) -> None:
        super().__init__(data, draft, shares_page=shares_page)
        headings = draft.marc.all(*NAME_TAGS)
        rows = None if data else [*map(NameForm.row_of, headings), {}]
        self.names = NameRows(
            data, prefix="names", initial=rows, form_kwargs={"headings": headings}
        )
        self.restated = False

    @property
    def typed_basis(self) -> str:
        return f"{self.cleaned_data['supplied']:d}{self.cleaned_data['statement']}"

    def is_valid(self) -> bool:
        return super().is_valid() and self.names.is_valid()

    def read(self, draft: Draft) -> dict[str, Any]:
        statements, typed = editing.statements_in(draft.marc), editing.typed_statement(draft)
        bracketed = bool(statements) and statements[0].startswith("[")
        return {
            "statement": typed,
            "supplied": bracketed,
            "basis": f"{bracketed:d}{typed}",
            "statements": statements,
            "notes": draft.marc.values("304", "a"),
        }

    def apply(self, draft: Draft) -> Draft:
        """Corrections to the proposal come first, so that a changed statement keeps them."""
        typed = self.cleaned_data
        self.restated = typed["basis"] != self.typed_basis
        if not self.restated:
            return self._corrected(draft, typed["statement"])
        if self.names.forms:
            draft = self._corrected(draft, editing.typed_statement(draft))
        return editing.restate(draft, typed["statement"], supplied=typed["supplied"])

    def _corrected(self, draft: Draft, statement: str) -> Draft:
        typed, now, marc = self.cleaned_data, self.shown(draft), draft.marc
        if typed["statements"] != now["statements"]:
            marc = editing.set_statements(marc, typed["statements"])
            draft = draft._replace(statement=statement)
        if typed["notes"] != now["notes"]:
            marc = editing.set_fields(marc, Field("304"), typed["notes"])
        headings = [field for row in self.names if (field := row.heading())]
        if headings != marc.all(*NAME_TAGS):
            marc = marc.without(*NAME_TAGS).adding(*headings)
        return draft.with_marc(marc)
