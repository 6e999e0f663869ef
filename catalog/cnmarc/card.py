"""A record as a description under the General rules. Only the prescribed marks are added."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from catalog.cnmarc.record import NAME_TAGS, Field, Marc
from dossiers.chinese.text import visible

_AREA_MARK = ". — "
_TITLE_MARKS = {
    "a": " ; ",
    "b": " ",
    "c": ". ",
    "d": " = ",
    "e": " : ",
    "f": " / ",
    "g": " ; ",
    "h": ". ",
    "i": ". ",
}
_EDITION_MARKS = {"a": ", ", "b": ", ", "d": " = ", "f": " / ", "g": " ; "}
_SPECIFIC_MARKS = {"a": " ; ", "d": " = "}
_PUBLICATION_MARKS = {"a": " ; ", "c": " : ", "d": ", "}
_PRINTING_MARKS = {"e": " ; ", "g": " : ", "h": ", "}
_PHYSICAL_MARKS = {"a": ", ", "c": " : ", "d": " ; ", "e": " + "}
_SERIES_MARKS = {
    "a": ". ",
    "d": " = ",
    "e": " : ",
    "f": " / ",
    "h": ". ",
    "i": ". ",
    "x": ", ",
    "v": " ; ",
}
_NOTE_MARKS = {"a": " ; "}
_PERSON_MARKS = {"a": " ", "b": ", ", "c": " ", "d": " ", "f": " "}
_BODY_MARKS = {"a": " ", "b": ". ", "c": " ", "d": " ", "e": " ", "f": " "}
_SUBJECT_MARKS = {"a": " ", "b": ". ", "c": " ", "f": " ", "h": ". ", "i": ". "} | dict.fromkeys(
    "jxyz", " - "
)
# Marks that depend on the element before: a part's name after its number, a second statement.
_MARKS_AFTER = {("h", ". ", "i"): ", ", ("f", " / ", "f"): " ; "}

# The order of clause 8.7, which puts all other notes last.
_NOTE_ORDER = ("312", "304", "314", "305", "306", "307", "308", "327", "320", "310", "330")
_VOLUME_LEAD = re.compile(r"^第\d+[卷册]([(（]续[)）])?[：:]")
_CONTENTS_MARKS = re.compile(r"[\s./]")
_CIRCLED = "①②③④⑤⑥⑦⑧⑨⑩"


class Part(NamedTuple):
    number: int
    title: str
    responsibility: str
    leaves: int


def describe(marc: Marc) -> str:
    """All eight areas, run on in one paragraph."""
    return _run_on(paragraphs(marc))


def paragraphs(marc: Marc) -> list[str]:
    """Areas 1 to 6, then each note, then the standard numbers."""
    areas = [
        *(_elements(field, _TITLE_MARKS) for field in marc.all("200")),
        *(_elements(field, _EDITION_MARKS) for field in marc.all("205")),
        *(_elements(field, _SPECIFIC_MARKS) for field in marc.all("206", "207", "208", "230")),
        *map(_publication, marc.all("210")),
        *(_elements(field, _PHYSICAL_MARKS) for field in marc.all("215")),
        " ".join(
            filter(None, (_enclosed(_elements(field, _SERIES_MARKS)) for field in marc.all("225")))
        ),
    ]
    numbers = _run_on(map(_standard_number, marc.all("010", "011")))
    return list(filter(None, [_run_on(areas), *_notes(marc), visible(numbers)]))


def multilevel(marc: Marc, volumes: Sequence[Sequence[Part]]) -> list[tuple[int, str]]:
    """Appendix B, as (depth, text): 0 the dossier, 1 a volume, 2 an item."""
    unit = "册" if "册" in marc.first("215", "a") else "卷"
    levels = [(0, describe(without_contents(marc, volumes)))]
    for number, parts in enumerate(volumes, 1):
        leaves = sum(part.leaves for part in parts)
        levels.append((1, _run_on([f"第{number}{unit}", f"{leaves}页"])))
        for part in parts:
            title = _joined(f"{part.number}, {part.title}", " / ", part.responsibility)
            levels.append((2, _run_on([title, f"{part.leaves}页"])))
    return levels


def tracings(marc: Marc) -> list[str]:
    """A line for each kind of access point that the record has, numbered as on Chinese cards."""
    titles = [
        field.first("a")
        for field in marc.fields
        if field.tag[:1] == "5" and field.indicators[:1] == "1"
    ]
    series = [field.first("a") for field in marc.all("461", "462")]
    names = [
        _elements(field, _PERSON_MARKS if field.tag[1] == "0" else _BODY_MARKS)
        for field in marc.all(*NAME_TAGS)
    ]
    subjects = [_elements(field, _SUBJECT_MARKS) for field in marc.fields if field.tag[:2] == "60"]
    kinds = (titles + series, names, subjects + marc.values("610", "a"), marc.values("690", "a"))
    lines = filter(None, map(_numbered, kinds))
    return [f"{numeral}. {line}" for numeral, line in zip("ⅠⅡⅢⅣ", lines, strict=False)]


def _numbered(entries: Iterable[str]) -> str:
    distinct = dict.fromkeys(filter(None, map(visible, entries)))
    return " ".join(
        (_CIRCLED[index] if index < len(_CIRCLED) else f"({index + 1})") + entry
        for index, entry in enumerate(distinct)
    )


def _joined(before: str, mark: str, after: str) -> str:
    if not before or not after:
        return before or after
    if mark.startswith(".") and before.endswith((".", "。")):
        mark = mark[1:]  # Clause 5.2.7: never two full stops.
    return before + mark + after


def _run_on(areas: Iterable[str]) -> str:
    text = ""
    for area in areas:
        text = _joined(text, _AREA_MARK, area)
    return text


def _enclosed(text: str) -> str:
    return f"({text})" if text and not (text[0] == "(" and text[-1] == ")") else text


def _elements(field: Field, marks: dict[str, str]) -> str:
    text = previous = ""
    for code, recorded in field.subfields:
        value = visible(recorded).strip()
        if code not in marks or not value:
            continue
        mark = _MARKS_AFTER.get((previous, marks[code], code), marks[code])
        if value.startswith("="):
            mark = " "  # Parallel data carries its own mark.
        elif (field.tag, code) == ("200", "b") and not value.startswith("["):
            value = f"[{value}]"
        elif (field.tag, code) == ("225", "x"):
            value = _labelled("ISSN", value)
        text, previous = _joined(text, mark, value), code
    return text


def _labelled(label: str, number: str) -> str:
    return f"{label} {number}" if number and not number.startswith(label) else number


def _publication(field: Field) -> str:
    printing = _enclosed(_elements(field, _PRINTING_MARKS))
    return _joined(_elements(field, _PUBLICATION_MARKS), " ", printing)


def _notes(marc: Marc) -> list[str]:
    # The Book rules keep 333 off cards.
    notes = [field for field in marc.fields if field.tag[:1] == "3" and field.tag != "333"]
    order = {tag: place for place, tag in enumerate(_NOTE_ORDER)}
    notes.sort(key=lambda field: order.get(field.tag, len(order)))
    return [_elements(field, _NOTE_MARKS) for field in notes]


def _standard_number(field: Field) -> str:
    label = "ISBN" if field.tag == "010" else "ISSN"
    number = _joined(_labelled(label, field.first("a")), " ", _enclosed(field.first("b")))
    wrong = [f"{_labelled(label, value)} (无效)" for value in field.values("z") if value]
    return _joined(_run_on([number, *wrong]), " : ", field.first("d"))


def without_contents(marc: Marc, volumes: Sequence[Sequence[Part]]) -> Marc:
    """Contents notes are known by their text, however they were split between fields.

    They are matched from the end, so a free note that happens to equal an item's title stays.
    """
    listed = "".join(part.title + part.responsibility for parts in volumes for part in parts)
    unmatched = _CONTENTS_MARKS.sub("", listed)
    kept = []
    for field in reversed(marc.fields):
        note = field.first("a") if field.tag == "300" else ""
        for reading in (note, _VOLUME_LEAD.sub("", note)):
            text = _CONTENTS_MARKS.sub("", reading)
            if text and unmatched.endswith(text):
                unmatched = unmatched.removesuffix(text)
                break
        else:
            kept.append(field)
    return marc.with_fields(reversed(kept))
