"""The guided form's step for who is responsible."""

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

KINDS = [
    ("701", _("Person")),
    ("711", _("Body")),
    ("702", _("Person, secondary")),
    ("712", _("Body, secondary")),
]


def _box(label: Any, **attrs: Any) -> forms.CharField:
    return line(label, **{"aria-label": label}, **attrs)


class NameForm(Form):
    """`source` is the field that the row was drawn from, with the parts that the row omits."""

    name = _box(_("Name"), list="known-names", **{"data-completes": True})
    tag = forms.ChoiceField(choices=KINDS, widget=forms.Select({"aria-label": _("Kind of name")}))
    roles = _box(_("Roles"), list="roles")
    origin = _box(_("Dynasty or country"))
    source = forms.CharField(required=False, widget=forms.HiddenInput)

    @staticmethod
    def row_of(field: Field) -> dict[str, str]:
        leads = field.subfields and field.subfields[0][0] == "c"
        return {
            "name": field.first("a"),
            "tag": field.tag,
            "roles": "、".join(field.values("4")),
            "origin": field.first("c").strip("()") if leads else "",
            "source": field_line(field),
        }

    def heading(self) -> Field | None:
        """Emptying the name removes the heading."""
        row = self.cleaned_data
        if not row:
            return None
        field = parse_field(clean(row["source"])) if row["source"] else Field("")
        was = self.row_of(field)
        if row == was:
            return field
        if not row["name"]:
            return None
        if row["tag"][:2] != field.tag[:2]:
            field = field._replace(indicators="02" if row["tag"] > "71" else " 0")
        field = field._replace(tag=row["tag"])
        rest = field.with_subfields(field.subfields[1:]) if was["origin"] else field
        rest = editing.set_values(rest, "a", [row["name"].strip("[]")])
        rest = editing.set_values(rest, "4", row["roles"].translate(_ROLE_BREAKS).split())
        origin = [("c", f"({row['origin'].strip('()（）')})")] if row["origin"] else []
        return rest.with_subfields([*origin, *rest.subfields])


_ROLE_BREAKS = str.maketrans("、，,；;", "     ")
NameRows = forms.formset_factory(NameForm, extra=0, max_num=100)


class ResponsibilityStep(Step):
    slug, heading = "responsibility", _("Responsibility")
    tags = {"statement": tuple(sorted(NAME_TAGS)), "notes": ("304",)}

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

    def __init__(self, data: Any, draft: Draft) -> None:
        super().__init__(data, draft)
        rows = [NameForm.row_of(field) for field in draft.marc.all(*NAME_TAGS)]
        self.names = NameRows(data, prefix="names", initial=None if data else [*rows, {}])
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
        """A changed statement is proposed afresh; otherwise the proposal was being corrected."""
        typed, now = self.cleaned_data, self.read(draft)
        if typed["basis"] != self.typed_basis:
            self.restated = True
            return editing.restate(draft, typed["statement"], supplied=typed["supplied"])
        marc = draft.marc
        if typed["statements"] != now["statements"]:
            marc = editing.set_statements(marc, typed["statements"])
            draft = draft._replace(statement=typed["statement"])
        if typed["notes"] != now["notes"]:
            marc = editing.set_fields(marc, Field("304"), typed["notes"])
        headings = [field for row in self.names if (field := row.heading())]
        if headings != marc.all(*NAME_TAGS):
            marc = marc.without(*NAME_TAGS).adding(*headings)
        return draft.with_marc(marc)
