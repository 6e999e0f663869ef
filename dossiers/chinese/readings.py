"""The pinyin of a title or a name, with the places where it is in doubt."""

import re
from collections.abc import Container, Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from functools import cache
from typing import NamedTuple

from dossiers.chinese import context
from dossiers.chinese.lexicon import likely_readings, readings_of, toneless
from dossiers.chinese.text import fold, half_width, has_han, one_for_one, simplified, standard
from dossiers.chinese.words_in_text import readings_from_words

Choices = Mapping[int, str]  # A librarian's syllable for the character at each position.
OwnWords = Mapping[str, Sequence[str]]  # A library's lexicon, keyed by simplified word.

UNKNOWN = "?"

_UMLAUT = re.compile(r"ü|(?<=(?<![a-z])[ln])u(?=e\b)")  # Others write lüe as lue.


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
    """Each step overrules the one before: character, word, context, library, librarian."""
    meant = standard(text)
    # Most text is simplified already, and a look-up says so sooner than OpenCC does.
    plain = meant if one_for_one(meant) == meant and "乾" not in meant else simplified(meant)
    if len(plain) != len(text):
        plain = meant
    syllables = list(map(_usual, meant))
    doubtful = _doubtful()
    doubts = (
        {}
        if doubtful.keys().isdisjoint(plain)
        else {at: doubtful[each] for at, each in enumerate(plain) if each in doubtful}
    )

    def settle(position: int, options: Sequence[str]) -> None:
        syllables[position] = options[0]
        doubts.pop(position, None)
        if len(options) > 1:
            doubts[position] = tuple(options)

    in_words = readings_from_words(plain)
    for position, options in in_words.items():
        if len(options) > 1 or position in doubts or options[0] != syllables[position]:
            settle(position, options)
    if "乾" in meant:
        for position, readings in _dry_or_not(meant, plain, in_words):
            settle(position, readings)
    for position, readings in context.in_context(plain, in_words, person=person):
        settle(position, readings)
    if words:
        for word in sorted((word for word in words if word in plain), key=len):
            for match in re.finditer(re.escape(word), plain):
                for position, syllable in enumerate(words[word], match.start()):
                    settle(position, [syllable])
    for position, syllable in (choices or {}).items():
        if position < len(text) and syllables[position]:
            settle(position, [syllable])
    return Reading(text, tuple(syllables), doubts)


def _dry_or_not(meant: str, plain: str, in_words: Container[int]) -> context.Settled:
    """乾 can be gan only in traditional script."""
    for position, character in enumerate(meant):
        if character == "乾" and plain[position] != "乾":
            yield position, ("gan",)
        elif character == "乾" and position not in in_words:
            yield position, ("qian",) if plain == meant else ("qian", "gan")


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
    for position, character in enumerate(standard(text)):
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
