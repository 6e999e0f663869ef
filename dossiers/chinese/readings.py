"""The pinyin of a title or a name, with the places where it is in doubt."""

import re
from collections.abc import Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from functools import cache
from typing import NamedTuple

from dossiers.chinese.lexicon import (
    likely_readings,
    readings_of,
    surnames,
    toneless,
    words_by_start,
)
from dossiers.chinese.text import HAN, fold, half_width, has_han, simplified

Choices = Mapping[int, str]  # A librarian's syllable for the character at each position.
OwnWords = Mapping[str, Sequence[str]]  # A library's lexicon, keyed by simplified word.

UNKNOWN = "?"

_BIOGRAPHY = re.compile(f"(?<=[{HAN}]{{2}})传(?![{HAN}])")
_AFTER_NAME = "同志|先生|女士|教授|烈士|大师|专访|手稿|书信|生平|年谱|遗作|自传|传略|传$"
_MAY_NAME = re.compile(f"{_AFTER_NAME}|氏")  # A quick test that spares most titles the next.
_NAME_IN_TITLE = re.compile(
    f"(?:^|(?<=[^{HAN}])|(?<=纪念|悼念|怀念))(?=[{HAN}]{{2,4}}?(?:{_AFTER_NAME}))"
    f"|(?:^|(?<=[^{HAN}]))(?=[{HAN}]{{1,2}}氏)"
)
_NAME_START = re.compile(f"(?:^|(?<=[，,、;； )）]))(?=[{HAN}])")
_UMLAUT = re.compile(r"ü|(?<=(?<![a-z])[ln])u(?=e\b)")  # Others write lüe as lue.
_NOT_SURNAMES_IN_TITLES = frozenset("种秘繁句员折黑祭能长重行朝藏都洗粘适术胖圈番")


class Reading(NamedTuple):
    """`syllables` has one entry for each character: empty unless it is a Chinese character."""

    text: str
    syllables: tuple[str, ...]
    doubts: Mapping[int, tuple[str, ...]]

    @property
    def unknown(self) -> list[str]:
        return [c for c, syllable in self.pairs() if syllable == UNKNOWN]

    @property
    def pinyin(self) -> str:
        """As `$9` has it: a space between two syllables, and none beside anything else."""
        pieces: list[str] = []
        after_syllable = spaced = False
        for character, syllable in self.pairs():
            if character.isspace():
                spaced = True
                continue
            is_syllable = syllable not in ("", UNKNOWN)
            if pieces and is_syllable == after_syllable and (is_syllable or spaced):
                pieces.append(" ")
            plain = half_width(character) if character.isalnum() else character
            pieces.append(syllable if is_syllable else plain)
            after_syllable, spaced = is_syllable, False
        return "".join(pieces)

    def pairs(self) -> Iterator[tuple[str, str]]:
        return zip(self.text, self.syllables, strict=True)

    def choosing(self, position: int, syllable: str) -> "Reading":
        before, after = self.syllables[:position], self.syllables[position + 1 :]
        return self._replace(syllables=(*before, syllable, *after))


@cache
def _usual(character: str) -> str:
    if not has_han(character):
        return ""
    return next(iter(readings_of(character)), UNKNOWN)


@cache
def _doubtful() -> Mapping[str, tuple[str, ...]]:
    return {each: options for each, options in likely_readings().items() if len(options) > 1}


def read(
    text: str,
    *,
    person: bool = False,
    choices: Choices | None = None,
    words: OwnWords | None = None,
) -> Reading:
    """Each step overrules the one before: character, word, surname, library, librarian."""
    plain = simplified(text)
    if len(plain) != len(text):
        plain = text
    syllables = list(map(_usual, text))
    doubtful = _doubtful()
    doubts = {at: doubtful[each] for at, each in enumerate(plain) if each in doubtful}

    def settle(position: int, options: Sequence[str]) -> None:
        syllables[position] = options[0]
        doubts.pop(position, None)
        if len(options) > 1:
            doubts[position] = tuple(options)

    in_words = _readings_from_words(plain)
    for position, options in in_words.items():
        if len(options) > 1 or position in doubts or options[0] != syllables[position]:
            settle(position, options)
    if "传" in plain:
        for match in _BIOGRAPHY.finditer(plain):
            if match.start() not in in_words:
                settle(match.start(), ["zhuan"])
    for position, as_surname in _readings_of_surnames(plain, person, in_words):
        settle(position, as_surname)
    if words:
        for word in sorted((word for word in words if word in plain), key=len):
            for match in re.finditer(re.escape(word), plain):
                for position, syllable in enumerate(words[word], match.start()):
                    settle(position, [syllable])
    for position, syllable in (choices or {}).items():
        if position < len(text) and syllables[position]:
            settle(position, [syllable])
    return Reading(text, tuple(syllables), doubts)


def _readings_from_words(plain: str) -> dict[int, list[str]]:
    """The longest word wins, then the regional one; equal words that disagree leave a doubt."""
    index = words_by_start()
    weights: dict[int, tuple[int, int]] = {}
    found: dict[int, list[str]] = {}
    for start in range(len(plain) - 1):
        for word in index.get(plain[start : start + 2], ()):
            if not plain.startswith(word.text, start):
                continue
            weight = (len(word.text), word.rank)
            for position, syllable in enumerate(word.syllables, start):
                best = weights.get(position, (0, 0))
                if weight > best:
                    weights[position], found[position] = weight, [syllable]
                elif weight == best and syllable not in found[position]:
                    found[position].append(syllable)
    return found


def _readings_of_surnames(
    plain: str, person: bool, in_words: Mapping[int, object]
) -> Iterator[tuple[int, tuple[str, ...]]]:
    table = surnames()
    if not person and not _MAY_NAME.search(plain):
        return
    for match in (_NAME_START if person else _NAME_IN_TITLE).finditer(plain):
        start = match.start()
        double, single = plain[start : start + 2], plain[start]
        if double in table:
            yield from enumerate(table[double], start)
        elif single in table and person:
            yield start, table[single][0]
        elif single in table and start not in in_words and single not in _NOT_SURNAMES_IN_TITLES:
            # In a title the name is only a guess, so the everyday reading stays on offer.
            yield start, tuple(dict.fromkeys([*table[single][0], _usual(single)]))


def carry_choices(old: str, new: str, choices: Choices) -> dict[int, str]:
    """Move choices to where their characters stand after an edit."""
    return {
        position - block.a + block.b: syllable
        for block in SequenceMatcher(None, old, new, autojunk=False).get_matching_blocks()
        for position, syllable in choices.items()
        if block.a <= position < block.a + block.size
    }


def align(text: str, pinyin: str) -> dict[int, str] | None:
    """Which syllable `pinyin` gives each character, or None if it is no reading of `text`."""
    letters = fold(_UMLAUT.sub("v", pinyin.lower()))
    paths: dict[int, dict[int, str]] = {0: {}}
    for position, character in enumerate(text):
        is_han = bool(_usual(character))
        options = readings_of(character) if is_han else (fold(character),)
        paths = {
            offset + len(option): taken | {position: option} if is_han else taken
            for offset, taken in paths.items()
            for option in options or _any_syllable_at(letters, offset)
            if letters.startswith(option, offset)
        }
        if not paths:
            return None
    return paths.get(len(letters))


def _any_syllable_at(letters: str, offset: int) -> list[str]:
    return [s for size in range(1, 7) if (s := toneless(letters[offset : offset + size]))]
