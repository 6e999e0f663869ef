"""The 300 notes that list a dossier's items, written and read back."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from catalog.cnmarc.card import Part
from catalog.cnmarc.record import FIELD_BYTE_LIMIT, Field, Marc

BETWEEN_ITEMS, BEFORE_RESPONSIBILITY = ". ", " / "

_ROOM = FIELD_BYTE_LIMIT - len("  $a\x1e")
_KIND_OF_COPY = re.compile(r"(?![为系是有附缺含])\w{1,6}[本件稿版]|[油铅石复影]印|手[抄写]|复写")
_VOLUME_LEAD = re.compile(r"第\s*([0-9]{1,3})\s*[卷册][：:]\s*")
_ITEM_BREAK = re.compile(r"\.\s+|[．。]\s*|(?<=[^\x00-\x7f])\.(?=[^\x00-\x7f])")
_SLASH = re.compile(r"\s+/\s*|\s*／\s*|(?<=[^\x00-\x7f])/\s*")


class Listed(NamedTuple):
    volume: int
    title: str
    responsibility: str


def _bytes(text: str) -> int:
    """In whichever encoding takes more."""
    return max(len(text.encode()), len(text.encode("gb18030")))


def contents_notes(volumes: Sequence[Sequence[Part]], unit: str) -> Iterator[str]:
    for number, parts in enumerate(volumes, 1):
        entries = [
            BEFORE_RESPONSIBILITY.join(filter(None, (part.title, part.responsibility)))
            for part in parts
        ]
        if not entries:
            continue
        note = (f"第{number}{unit}：" if len(volumes) > 1 else "") + entries[0]
        for entry in entries[1:]:
            longer = note + BETWEEN_ITEMS + entry
            if _bytes(longer) > _ROOM:
                yield note
                longer = entry
            note = longer
        yield note


def item_note(title: str, note: str) -> str:
    """An item's note as a 300, in the manner of the standard's table 2: 1980年工作总结为油印本."""
    if title in note:
        return note
    return f"{title}为{note}" if _KIND_OF_COPY.fullmatch(note) else f"{title}：{note}"


def contents_fields(marc: Marc) -> list[Field]:
    """The notes of another library's record that look like a list of items."""
    return [
        field
        for field in marc.all("300")
        if _VOLUME_LEAD.match(note := field.first("a"))
        or _SLASH.search(note)
        or (BETWEEN_ITEMS in note or "．" in note)
    ] + marc.all("327")


def listed_items(fields: Sequence[Field]) -> list[Listed]:
    listed, volume = [], 1
    for note in (note for field in fields for note in field.values("a")):
        if lead := _VOLUME_LEAD.match(note):
            volume, note = int(lead[1]), note[lead.end() :]
        for entry in filter(str.strip, _ITEM_BREAK.split(note)):
            title, *responsibility = _SLASH.split(entry.strip(), 1)
            listed.append(Listed(volume, title, "".join(responsibility)))
    return listed
