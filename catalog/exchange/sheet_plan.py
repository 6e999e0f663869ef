"""The dossiers that a list would make, or add to."""

import hashlib
from dataclasses import dataclass, field
from typing import Any

from catalog.cnmarc import editing
from catalog.cnmarc.draft import Draft
from catalog.cnmarc.record import Field
from catalog.exchange.sheet_report import Report, text_of
from catalog.shelving.classes import tidy_class_number
from dossiers.models import Dossier, Item
from dossiers.services.contents import numbered
from dossiers.services.item_text import ItemText
from dossiers.sheets import SheetDossier
from dossiers.sheets.results import place_of

# Every change to a dossier reads and indexes all its items, so with more it is no short turn.
MOST_ITEMS_IN_A_TURN = 300


@dataclass
class Planned:
    """`copy` counts the dossiers just like it that came earlier in the list.

    `namesakes` have its title already, and `target` is the one that takes its items instead.
    """

    source: SheetDossier
    volumes: list[list[Item]]
    copy: int = 0
    target: Dossier | None = None
    namesakes: list[Dossier] = field(default_factory=list)
    draft: Draft | None = None

    @property
    def texts(self) -> list[ItemText]:
        return list(map(text_of, self.source.items))

    @property
    def digest(self) -> str:
        """The same for the same dossier, however the file was saved or sorted."""
        listed = sorted((i.title, i.responsibility, i.leaves) for i in self.source.items)
        content = repr((self.source.title, listed)) + "+" * self.copy
        return hashlib.sha256(content.encode()).hexdigest()

    @property
    def place(self) -> str:
        return place_of(self.source.sheet, self.source.row)

    @property
    def is_large(self) -> bool:
        return len(self.source.items) > MOST_ITEMS_IN_A_TURN

    def as_json(self) -> dict[str, Any]:
        into = {"into": self.target.number} if self.target else {}
        return {
            "title": self.source.title,
            "volumes": list(map(_volume_json, self.volumes)),
            **into,
        }


@dataclass
class Plan(Report):
    dossiers: list[Planned] = field(default_factory=list)
    problems: list[dict[str, Any]] = field(default_factory=list)

    def as_json(self) -> dict[str, Any]:
        return {"dossiers": [each.as_json() for each in self.dossiers], **self.rows_json()}


def _volume_json(items: list[Item]) -> dict[str, Any]:
    return {
        "leaves": sum(item.leaves for item in items),
        "items": [
            {
                "number": number,
                "title": item.title,
                "reading": item.reading.pinyin,
                "responsibility": item.responsibility,
                "leaves": item.leaves,
                "pages": pages,
                **{name: text for name in ("date", "note") if (text := getattr(item, name))},
            }
            for number, (item, pages) in enumerate(numbered(items), 1)
        ],
    }


def described(draft: Draft, source: SheetDossier) -> Draft:
    marc = draft.marc
    marc = editing.set_first(marc, Field("200", "1 "), "e", source.other_title)
    for code, value in (("a", source.place), ("c", source.publisher), ("d", source.date)):
        marc = editing.set_first(marc, Field("210"), code, value)
    marc = editing.set_fields(marc, Field("300"), [source.note] if source.note else [])
    marc = editing.set_class_numbers(marc, class_numbers(source))
    return editing.restate(draft.with_marc(marc), source.responsibility)


def class_numbers(source: SheetDossier) -> list[str]:
    typed = source.class_number.translate(str.maketrans("；，、,", ";;;;")).split(";")
    return [number for number in map(tidy_class_number, typed) if number]
