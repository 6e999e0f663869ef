"""What is known about readings: pypinyin's data, corrected by the tables in `data/`."""

import unicodedata
from collections.abc import Iterator, Mapping
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import msgspec

from dossiers.chinese.text import simplified, standard

GENERAL, REGIONAL = 0, 1


class Word(NamedTuple):
    """Where a word is read in two ways, its syllable has both, the likelier first: chao|zhao."""

    text: str
    syllables: tuple[str, ...]
    rank: int


@cache
def toneless(syllable: str) -> str:
    letters = unicodedata.normalize("NFD", syllable.lower()).replace("u\u0308", "v")
    return "".join(letter for letter in letters if "a" <= letter <= "z")


def _table(name: str) -> Iterator[tuple[str, tuple[str, ...]]]:
    for line in (Path(__file__).parent / "data" / name).read_text("utf-8").splitlines():
        if line and not line.startswith("#"):
            text, *syllables = line.split()
            yield text, tuple(syllables)


def _pypinyin_data(name: str) -> bytes:
    """Importing pypinyin would unpack every word, at ten times the time and memory."""
    package = find_spec("pypinyin")
    if not (package and package.origin):
        raise ModuleNotFoundError("pypinyin")
    return Path(package.origin).with_name(name).read_bytes()


@cache
def _characters() -> dict[int, str]:
    return msgspec.json.decode(_pypinyin_data("pinyin_dict.json"), type=dict[int, str])


@cache
def likely_readings() -> Mapping[str, tuple[str, ...]]:
    return dict(_table("characters.txt"))


@cache
def surnames() -> Mapping[str, tuple[tuple[str, ...], ...]]:
    """For each character of a surname, its readings, the commonest first."""
    return {
        name: tuple(tuple(syllable.split("|")) for syllable in syllables)
        for name, syllables in _table("surnames.txt")
    }


@cache
def readings_of(character: str) -> tuple[str, ...]:
    """Every reading of a character, the likeliest first; none if it is unknown."""
    character = standard(character)
    plain = simplified(character)
    own, shared = (
        [toneless(each) for each in _characters().get(ord(form), "").split(",") if each]
        for form in (character, plain[:1] or character)
    )
    likely = [
        syllable
        for syllable in likely_readings().get(plain, shared[:1])
        if plain == character or not own or syllable in own
    ]
    as_surname = surnames().get(plain, ((),))[0]
    return tuple(dict.fromkeys([*likely, *(own or shared), *as_surname]))


@cache
def all_syllables() -> frozenset[str]:
    return frozenset(
        toneless(each) for listed in set(_characters().values()) for each in listed.split(",")
    ) - {""}


class WordIndex(Mapping[str, list[Word]]):
    """Words under their first two characters. Each is unpacked when its start is first met."""

    def __init__(self) -> None:
        data = _pypinyin_data("phrases_dict.json")
        self._packed = msgspec.json.decode(data, type=dict[str, msgspec.Raw])
        self._own = {
            text: Word(text, syllables, REGIONAL)
            for name in ("regional.txt", "general.txt", "two_ways.txt")
            for text, syllables in _table(name)
        }
        self._unpacked: dict[str, list[Word]] = {}
        self.starts: dict[str, str] = {}
        for text in self._packed | self._own:
            self.starts[text[:2]] = f"{self.starts.get(text[:2], '')} {text}"

    def __getitem__(self, start: str) -> list[Word]:
        if start not in self._unpacked:
            words = map(self._word, self.starts[start].split())
            self._unpacked[start] = [w for w in words if len(w.text) == len(w.syllables)]
        return self._unpacked[start]

    def __iter__(self) -> Iterator[str]:
        return iter(self.starts)

    def __len__(self) -> int:
        return len(self.starts)

    def _word(self, text: str) -> Word:
        if text in self._own:
            return self._own[text]
        listed = msgspec.json.decode(self._packed[text])
        return Word(text, tuple(toneless(options[0]) for options in listed), GENERAL)


@cache
def words_by_start() -> WordIndex:
    return WordIndex()
