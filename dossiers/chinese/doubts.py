"""Readings that are guesses: the other likely ones, and whether they would move an item."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from dossiers.base.guesses import Guess
from dossiers.base.phrases import Phrase
from dossiers.chinese.filing import LETTERS, filing_key
from dossiers.chinese.readings import Reading

MOST_OTHER_READINGS = 8


class Doubt(NamedTuple):
    """One character. The guess holds its syllables; `moves` if another would change the order."""

    position: int
    character: str
    guess: Guess
    moves: bool


def _variants(reading: Reading) -> Iterator[tuple[int, Reading]]:
    for position, options in sorted(reading.doubts.items()):
        for syllable in options:
            if syllable != reading.syllables[position]:
                yield position, reading.choosing(position, syllable)


def other_readings(reading: Reading) -> list[Reading]:
    """The text's other likely readings, each differing in one syllable."""
    return [other for _, other in _variants(reading)][:MOST_OTHER_READINGS]


def open_doubts(readings: Sequence[Reading], rule: str = LETTERS) -> list[list[Doubt]]:
    """For each of the titles that file together, the characters whose reading is a guess."""
    keys = [filing_key(reading, rule) for reading in readings]
    return [
        list(_doubts(reading, keys[index], keys[:index] + keys[index + 1 :], rule))
        if reading.doubts
        else []
        for index, reading in enumerate(readings)
    ]


def _doubts(reading: Reading, key: str, neighbours: list[str], rule: str) -> Iterator[Doubt]:
    moving = set()
    for position, other in _variants(reading):
        low, high = sorted((key, filing_key(other, rule)))
        if any(low <= neighbour <= high and neighbour != key for neighbour in neighbours):
            moving.add(position)
    for position in sorted(reading.doubts):
        yield Doubt(
            position,
            reading.text[position],
            _guess(reading, position, moves=position in moving),
            position in moving,
        )


def _guess(reading: Reading, position: int, *, moves: bool) -> Guess:
    syllable = reading.syllables[position]
    values = {"character": reading.text[position], "text": reading.text, "syllable": syllable}
    if moves:
        doubt = Phrase(
            "%(character)s in “%(text)s” is read %(syllable)s, which decides the item's place.",
            **values,
        )
    else:
        doubt = Phrase("%(character)s in “%(text)s” is read %(syllable)s.", **values)
    others = tuple(each for each in reading.doubts[position] if each != syllable)
    return Guess(syllable, doubt, others)


def reading_guesses(reading: Reading) -> list[Guess]:
    """For a text that stands alone, such as a dossier's title or a heading."""
    return [doubt.guess for doubt in open_doubts([reading])[0]]
