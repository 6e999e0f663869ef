"""A CNMARC record as an immutable value. Blanks are real spaces; `#` is only for display."""

from collections.abc import Iterable
from typing import Any, NamedTuple

Subfield = tuple[str, str]

NEW_LEADER = "00000nam0 2200000   450 "
FIELD_BYTE_LIMIT = 9_999
RECORD_BYTE_LIMIT = 99_999
PINYIN_TAGS = frozenset(
    {"200", "512", "513", "514", "515", "516", "517", "540", "541", "701", "702", "711", "712"}
)
PERSON_TAGS = frozenset({"701", "702"})
NAME_TAGS = frozenset({"701", "702", "711", "712"})


def is_control_tag(tag: str) -> bool:
    """dp2 keeps a record's path in a control field `-01`."""
    return tag.startswith(("00", "-0"))


class Field(NamedTuple):
    """`data` is a control field's value, or a data field's stray text before its first subfield.

    Control fields have no indicators. An embedded field (461, 462) stays flat: a subfield `1`
    holding its tag and indicators, then its own subfields.
    """

    tag: str
    indicators: str = "  "
    subfields: tuple[Subfield, ...] = ()
    data: str = ""

    @classmethod
    def control(cls, tag: str, data: str) -> "Field":
        return cls(tag, "", (), data)

    def first(self, code: str) -> str:
        for found, value in self.subfields:
            if found == code:
                return value
        return ""

    def values(self, code: str) -> list[str]:
        return [value for found, value in self.subfields if found == code]

    def with_subfields(self, subfields: Iterable[Subfield]) -> "Field":
        return self._replace(subfields=tuple(subfields))

    def without(self, codes: str) -> "Field":
        return self.with_subfields(pair for pair in self.subfields if pair[0] not in codes)


class Marc(NamedTuple):
    """`json.dumps` writes a record as nested lists, which `from_json` reads back."""

    leader: str = NEW_LEADER
    fields: tuple[Field, ...] = ()

    @classmethod
    def from_json(cls, stored: Any) -> "Marc":
        leader, fields = stored
        made = [
            Field(tag, indicators, tuple(map(tuple, subfields)), data)
            for tag, indicators, subfields, data in fields
        ]
        return cls(leader, tuple(made))

    def get(self, tag: str) -> Field | None:
        for field in self.fields:
            if field.tag == tag:
                return field
        return None

    def all(self, *tags: str) -> list[Field]:
        return [field for field in self.fields if field.tag in tags]

    def first(self, tag: str, code: str) -> str:
        for field in self.fields:
            if field.tag == tag:
                for found, value in field.subfields:
                    if found == code:
                        return value
        return ""

    def values(self, tag: str, code: str) -> list[str]:
        return [value for field in self.fields if field.tag == tag for value in field.values(code)]

    def control(self, tag: str) -> str:
        field = self.get(tag)
        return field.data if field else ""

    def with_fields(self, fields: Iterable[Field]) -> "Marc":
        return self._replace(fields=tuple(fields))

    def without(self, *tags: str) -> "Marc":
        return self.with_fields(field for field in self.fields if field.tag not in tags)

    def adding(self, *added: Field) -> "Marc":
        """Each field goes after the last one whose tag is not greater; nothing else moves."""
        fields = list(self.fields)
        for field in added:
            after = [index for index, other in enumerate(fields) if other.tag <= field.tag]
            fields.insert(after[-1] + 1 if after else 0, field)
        return self.with_fields(fields)

    def replacing(self, old: Field | None, new: Field | None) -> "Marc":
        """With no `old` this adds a field; with no `new` it removes one."""
        if old is None:
            return self.adding(new) if new else self
        fields = list(self.fields)
        index = fields.index(old)
        fields[index : index + 1] = [new] if new else []
        return self.with_fields(fields)


def embedded_in(link: Field) -> list[Field]:
    """A linking field without what it embeds, then each field that a subfield `1` begins."""
    fields = [link.with_subfields(())]
    for code, value in link.subfields:
        if code != "1":
            fields[-1] = fields[-1].with_subfields((*fields[-1].subfields, (code, value)))
        elif is_control_tag(value):
            fields.append(Field.control(value[:3], value[3:]))
        else:
            fields.append(Field(value[:3], value[3:5].ljust(2)))
    return fields
