"""What is known about readings: pypinyin's data, corrected by the tables in `data/`."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from pypinyin.constants import PHRASES_DICT, PINYIN_DICT

from dossiers.chinese.text import simplified

GENERAL, REGIONAL = 0, 1


class Word(NamedTuple):
    text: str
    syllables: tuple[str, ...]
    rank: int


@cache
def toneless(syllable: str) -> str:
    letters = unicodedata.normalize("NFD", syllable.lower()).replace("u\u0308", "v")
    return "".join(letter for letter in letters if "a" <= letter <= "z")


def _table(name: str) -> Iterator[tuple[str, tuple[str, ...]]]:
    for line in (files(__package__) / "data" / name).read_text("utf-8").splitlines():
        if line and not line.startswith("#"):
            text, *syllables = line.split()
            yield text, tuple(syllables)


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
    plain = simplified(character)
    own, shared = (
        [toneless(each) for each in PINYIN_DICT.get(ord(form), "").split(",") if each]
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
        toneless(each) for listed in set(PINYIN_DICT.values()) for each in listed.split(",")
    ) - {""}


@cache
def words_by_start() -> Mapping[str, list[Word]]:
    """Words under their first two characters."""
    words = {
        text: Word(text, tuple(toneless(options[0]) for options in syllables), GENERAL)
        for text, syllables in PHRASES_DICT.items()
        if len(text) == len(syllables)
    }
    words |= {text: Word(text, syllables, REGIONAL) for text, syllables in _table("regional.txt")}
    index = defaultdict(list)
    for word in words.values():
        index[word.text[:2]].append(word)
    return dict(index)
