"""What the cataloguer said. `assembly` makes a whole record of it and the dossier."""

from collections.abc import Mapping
from difflib import get_close_matches
from typing import NamedTuple

from catalog.cnmarc.formats.lines import record_lines
from catalog.cnmarc.record import PINYIN_TAGS, Field, Marc
from dossiers.chinese.readings import carry_choices

# Stands for 100$a/0-16, the day of entry and the coded dates, which are derived.
DERIVED_DATES = "*" * 17


class Draft(NamedTuple):
    """`readings` holds the syllables chosen by hand: by text, then by position in it.

    `author_number` is one typed by hand. `statement` is the responsibility as it was typed.
    """

    marc: Marc
    readings: Mapping[str, Mapping[str, str]] = {}
    author_number: str = ""
    statement: str = ""

    def choices_for(self, text: str) -> dict[int, str]:
        return {int(position): each for position, each in self.readings.get(text, {}).items()}

    def choosing(self, text: str, choices: Mapping[int, str]) -> "Draft":
        merged = {str(at): each for at, each in (self.choices_for(text) | dict(choices)).items()}
        return self._replace(readings={**self.readings, text: merged})

    def with_marc(self, marc: Marc) -> "Draft":
        """Choices of reading follow their text through the edit."""
        old, new = set(read_aloud(self.marc)), read_aloud(marc)
        fresh = [text for text in new if text not in old]
        edited = self._replace(marc=marc, readings={})
        for text in self.readings:
            successors = [text] if text in new else get_close_matches(text, fresh, 1, 0.4)
            for successor in successors:
                if carried := carry_choices(text, successor, self.choices_for(text)):
                    edited = edited.choosing(successor, carried)
        return edited

    def lines(self) -> list[str]:
        typed = [f"905 {self.author_number}"] if self.author_number else []
        return [*record_lines(self.marc), *typed]


def read_aloud(marc: Marc) -> list[str]:
    """The texts that take a `$9`."""
    fields = marc.all(*PINYIN_TAGS)
    return [text for field in fields for text in field.values("a")]


def said_part(field: Field) -> Field | None:
    """A field of a dossier's whole record, less all that `assembly` derives in it."""
    if field.tag in ("001", "005"):
        return None
    if field.tag in PINYIN_TAGS:
        field = field.without("9")
    if field.tag == "100":
        return field.with_subfields(
            (code, DERIVED_DATES + value[17:] if code == "a" else value)
            for code, value in field.subfields
        )
    if field.tag == "200" and field.first("a"):
        subfields = list(field.subfields)
        subfields.remove(("a", field.first("a")))
        return field.with_subfields(subfields)
    field = field.without({"215": "ad", "905": "f"}.get(field.tag, ""))
    return field if field.subfields or field.data or field.tag == "200" else None
