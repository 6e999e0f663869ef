"""Which parts of a record are searched, and as what."""

import re
from collections.abc import Iterable
from functools import lru_cache

from catalog.cnmarc.holdings import call_numbers_in
from catalog.cnmarc.record import Field, Marc, embedded_in
from catalog.cnmarc.standard_numbers import bare, without_label
from catalog.search.columns import Columns, Text, columns
from catalog.search.terms import spellings
from dossiers.chinese.lexicon import all_syllables
from dossiers.chinese.readings import Reading, read
from dossiers.chinese.text import half_width

# By tag, or by the start of one: where subfields go. Those before a `|` are also read aloud.
_SEARCHED = {
    "010": {"standard_numbers": "|ayz"},
    "011": {"standard_numbers": "|ayz"},
    "091": {"standard_numbers": "|acz"},
    "200": {"titles": "acei|dh", "names": "|fg"},
    "210": {"notes": "|ac"},
    "225": {"titles": "ai|de", "names": "|f"},
    "3": {"notes": "|a"},
    "4": {"titles": "t|", "names": "a|", "standard_numbers": "|xy"},
    "5": {"titles": "aei|"},
    "60": {"subjects": "|abjtxyz"},
    "610": {"subjects": "|a"},
    "686": {"classes": "|a"},
    "690": {"classes": "|a"},
    "692": {"classes": "|a"},
    "7": {"names": "ab|"},
}
_LATIN_WORDS = re.compile(r"[a-zü]+")
_BRACKETED = re.compile(r"\(.*")


@lru_cache(maxsize=1024)
def _places(tag: str) -> dict[str, tuple[str, bool]]:
    """For each subfield's code: the list that it joins, and whether it is read aloud."""
    searched = _SEARCHED.get(tag) or _SEARCHED.get(tag[:2]) or _SEARCHED.get(tag[:1], {})
    return {
        code: (place, at < codes.index("|"))
        for place, codes in searched.items()
        for at, code in enumerate(codes)
        if code != "|"
    }


@lru_cache(maxsize=4096)
def reading_of(text: str, person: bool) -> Reading:
    """Names recur, and a dossier's titles are read again whenever it gains an item."""
    return read(text, person=person)


class RecordWords:
    """A record's words, sorted by field. The `known` readings are used in place of ours."""

    def __init__(self, marc: Marc, known: Iterable[Reading] = ()) -> None:
        self.titles: list[Text] = []
        self.names: list[Text] = []
        self.subjects: list[Text] = []
        self.notes: list[Text] = []
        self.classes: list[str] = []
        self.standard_numbers: list[str] = []
        self.control_numbers = [marc.control("001")]
        self.call_numbers = list(call_numbers_in(marc))
        self._known = {each.text: each for each in known}
        self._unmet = dict(self._known)
        for field in marc.fields:
            for each in embedded_in(field) if field.tag.startswith("4") else (field,):
                if places := _places(each.tag):
                    self._add(each, places)

    def _add(self, field: Field, places: dict[str, tuple[str, bool]]) -> None:
        reading = None
        for code, value in field.subfields:
            if code in places:
                place, is_aloud = places[code]
                if is_aloud:
                    self._unmet.pop(value, None)
                    reading = self._known.get(value) or reading_of(value, field.tag[:2] == "70")
                getattr(self, place).append(reading if is_aloud else value)
            elif code in "9A" and not (reading and value == reading.pinyin):
                place = places.get("a", ("", False))[0]
                if place in ("titles", "names", "subjects"):
                    getattr(self, place).append(_as_said(value))

    def add_item(self, title: Reading, responsibility: str) -> None:
        self.titles.append(title)
        if responsibility:
            self.names.append(reading_of(responsibility, True))

    def columns(self) -> Columns:
        return columns(
            [*self.titles, *self._unmet.values()],
            self.notes,
            self.call_numbers,
            names=self.names,
            subjects=self.subjects,
            classes=self.classes,
            control_numbers=self.control_numbers,
            standard_numbers=map(_number, self.standard_numbers),
        )


def _as_said(pinyin: str) -> Reading:
    """A record's own `$9`, in which some systems run the syllables together."""
    syllables: list[str] = []
    for word in _LATIN_WORDS.findall(half_width(pinyin).lower()):
        syllables += [word] if word in all_syllables() else next(iter(spellings(word)), ())
    return Reading("", tuple(syllables), {})


def _number(written: str) -> str:
    return bare(without_label(_BRACKETED.sub("", half_width(written))))
