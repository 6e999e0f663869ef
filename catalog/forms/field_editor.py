"""The field editor's rows, drawn from a draft and read back into one."""

import re
from typing import NamedTuple

from django.http import QueryDict
from django.utils.translation import gettext as _

from catalog.cnmarc import editing
from catalog.cnmarc.dictionary import FIELDS
from catalog.cnmarc.draft import DERIVED_DATES, Draft
from catalog.cnmarc.formats.lines import field_content, parse_content
from catalog.cnmarc.formats.repairs import TAG
from catalog.cnmarc.invisible import invisible_in, spelled_in, spelled_out
from catalog.cnmarc.record import PINYIN_TAGS, Field, Marc, is_control_tag
from catalog.services.assembled_record import AssembledRecord
from catalog.shelving.call_numbers import is_author_number, tidy_author_number
from dossiers.base.refusals import Refusal
from dossiers.chinese.readings import align
from dossiers.chinese.text import clean, half_width

_INDICATORS = re.compile(r"[ -~]{0,2}")
_LEADER = re.compile(r"[ -~]{24}")
_ALWAYS_SHOWN = (Field("200", "1 "), Field("210"), Field("215"), Field("905"))
_TYPED_DELIMITERS = str.maketrans("＄￥ǂ", "$$$")


class Row(NamedTuple):
    """`derived` is the part that follows the dossier; `why` explains it."""

    tag: str
    indicators: str = ""
    content: str = ""
    derived: str = ""
    why: str = ""
    is_editable: bool = True

    @property
    def name(self) -> object:
        return FIELDS[self.tag].name if self.tag in FIELDS else ""


def why_derived(tag: str) -> str:
    return {
        "001": _("001 is given by Juanzong, and never changes."),
        "005": _("005 is the time of the last change, and is set for you."),
        "100": _(
            "Positions 0-16 follow the day of entry and 210$d. Keep the asterisks; change 210."
        ),
        "102": _("102 follows the place in 210. Add a 102 of your own to overrule it."),
        "200": _("The first $a is the title on the cover. Change it on the dossier's page."),
        "215": _("$a and $d follow the dossier's items and its container. Change them there."),
        "300": _("This note follows the dossier's items and call number. Change them there."),
        "905": _(
            "Type $f as the first 690, a slash and an author number, or leave it to Juanzong."
        ),
    }.get(tag, "")


def _row(field: Field) -> Row:
    return Row(field.tag, field.indicators.replace(" ", "#"), spelled_out(field_content(field)))


def rows_for(work: AssembledRecord) -> list[Row]:
    record, whole = work.record, work.marc
    if not record.dossier:
        return list(map(_row, record.said.fields))
    said = record.said
    said = said.adding(*(field for field in _ALWAYS_SHOWN if not said.get(field.tag)))
    if record.author_number:
        typed = f"{said.first('690', 'a')}/{record.author_number}"
        said = editing.set_subfield(said, Field("905"), "f", [typed])
    derived = {
        "100": whole.first("100", "a")[:17].replace(" ", "#"),
        "200": f"$a{record.dossier.title}",
        "215": field_content((whole.get("215") or Field("215")).without("bce")),
        "905": f"$f{work.call_number.text}"
        * bool(work.call_number.text and not record.author_number),
    }
    rows = [
        _row(field)._replace(derived=derived.pop(field.tag, ""), why=why_derived(field.tag))
        for field in said.fields
    ]
    added = [f for f in whole.all("001", "005", "102", "300") if f not in said.fields]
    for row in map(_row, added):
        rows.append(Row(row.tag, row.indicators, "", row.content, why_derived(row.tag), False))
    return sorted(rows, key=lambda row: row.tag)


class TypedRecord:
    """What the editor sent. `errors` maps a row's index to its message; -1 is the leader.

    `drawn` is the draft that the rows were drawn from, if it is not the record's present one.
    """

    def __init__(self, data: QueryDict, work: AssembledRecord, drawn: Draft | None = None) -> None:
        self.dossier = work.dossier
        self.errors: dict[int, str] = {}
        self.choices: dict[str, dict[int, str]] = {}
        self.call_number, self.call_number_row = "", 0
        said = (drawn or work.record.draft).marc.fields
        untouched = {_row(field)[:3]: field for field in said}
        self.invisible = invisible_in("".join(map(field_content, said)))
        leader = half_width(data.get("leader", "")).replace("#", " ")
        if not _LEADER.fullmatch(leader):
            self.errors[-1] = _("The leader has 24 characters. Type # for a blank.")
        columns = (data.getlist(name) for name in ("tag", "indicators", "content"))
        fields = []
        for index, typed in enumerate(zip(*columns, strict=False)):
            try:
                field = untouched.get(typed) or self._read(index, *typed)
            except Refusal as refusal:
                self.errors[index] = str(refusal)
            else:
                fields += [field] if field else []
        if self.dossier:
            fields.sort(key=lambda field: field.tag)
        self.marc = Marc(leader, tuple(fields))
        self.author_number = self._author_number()

    def apply(self, draft: Draft) -> Draft:
        restated = editing.statements_in(self.marc) != editing.statements_in(draft.marc)
        draft = draft.with_marc(self.marc)._replace(
            author_number=self.author_number, statement="" if restated else draft.statement
        )
        for text, choices in self.choices.items():
            draft = draft.choosing(text, choices)
        return draft

    def _read(self, index: int, tag: str, indicators: str, content: str) -> Field | None:
        tag, indicators = half_width(clean(tag)), half_width(indicators)
        content = spelled_in(clean(content), self.invisible)
        if content[:1] in "＄￥ǂ":  # What the $ key gives under a Chinese input method.
            content = content.translate(_TYPED_DELIMITERS)
        if not content:
            return (
                Field(tag, indicators.replace("#", " ").ljust(2))
                if self._is_title(tag, indicators)
                else None
            )
        if not TAG.fullmatch(tag) or tag == "LDR":
            raise Refusal(_("A tag has three digits or letters, such as 300."))
        if not is_control_tag(tag) and not _INDICATORS.fullmatch(indicators):
            raise Refusal(_("Type two indicators, with # for a blank."))
        field = parse_content(tag, indicators, content)
        return self._said(index, field) if self.dossier else field

    def _is_title(self, tag: str, indicators: str) -> bool:
        """A dossier's 200 can be empty, since its $a comes from the cover."""
        return bool(self.dossier and tag == "200" and _INDICATORS.fullmatch(indicators))

    def _said(self, index: int, field: Field) -> Field | None:
        title = self.dossier.title if self.dossier else ""
        if (
            field.tag in ("001", "005")
            or (field.tag == "100" and not field.first("a").startswith(DERIVED_DATES))
            or (field.tag == "200" and title in field.values("a"))
            or (field.tag == "215" and field.without("ad") != field)
        ):
            raise Refusal(why_derived(field.tag))
        if field.tag == "905" and field.first("f"):
            self.call_number, self.call_number_row = field.first("f"), index
            field = field.without("f")
            return field if field.subfields else None
        if field.tag in PINYIN_TAGS and field.first("9"):
            choices = align(field.first("a"), field.first("9"))
            if not choices:
                raise Refusal(_("$9 is added for you. One that you type must be a reading of $a."))
            self.choices[field.first("a")] = choices
            return field.without("9")
        return field

    def _author_number(self) -> str:
        class_number, _slash, rest = half_width(self.call_number).partition("/")
        number = tidy_author_number(rest)
        fits = class_number == self.marc.first("690", "a") and is_author_number(number)
        if self.call_number and not fits:
            self.errors[self.call_number_row] = why_derived("905")
        return number
