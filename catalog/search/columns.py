"""How words are made searchable: four columns to look in, and the tokens that the index holds.

A column has a line for each title, name, note or code. Its lines stand in four sections, each
closed by a mark of its own, so that a search can be kept to one field.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, product
from operator import add
from string import ascii_lowercase, digits
from typing import NamedTuple

from dossiers.chinese.readings import UNKNOWN, Reading
from dossiers.chinese.text import CharacterMap, fold, half_width

SECTION_ENDS = "\x1c\x1d\x1e\x1f"
MOST_READINGS = 16
LONGEST_TOKEN = 60

_IN_TOKEN = CharacterMap(lambda each: each if each in ascii_lowercase + digits else "")

Text = Reading | str  # A `Reading` is found by its pinyin too.


class Columns(NamedTuple):
    codes: str  # Sections: class, control and standard numbers, then call numbers.
    initials: str  # fsqs. Here and below, the sections are titles, names, subjects and notes.
    syllables: str  # " fo shan qiu se"
    text: str  # Folded: simplified, lower case, no marks.
    tokens: str


def columns(
    readings: Iterable[Text] = (),
    notes: Iterable[Text] = (),
    codes: Iterable[str] = (),
    *,
    names: Iterable[Text] = (),
    subjects: Iterable[Text] = (),
    classes: Iterable[str] = (),
    control_numbers: Iterable[str] = (),
    standard_numbers: Iterable[str] = (),
) -> Columns:
    """`readings` are the titles, and `codes` the call numbers."""
    tokens: set[str] = set()
    coded, initials, syllables, text = [], [], [], []
    for texts in (readings, names, subjects, notes):
        folded, spoken = _lines(texts)
        short = list(dict.fromkeys(map(initials_of, spoken)))
        for line in (*folded, *spoken):
            tokens.update(map(add, line, line[1:]), line[-1:])
        for line in short:
            tokens.update([line[start : start + 3] for start in range(len(line))])
        text.append(folded)
        initials.append(short)
        syllables.append(list(map(spaced, spoken)))
    for numbers in (classes, control_numbers, standard_numbers, codes):
        lines = [line for line in dict.fromkeys(map(code_line, numbers)) if line]
        tokens.update(map(code_token, lines))
        coded.append(lines)
    return Columns._make(
        [*map(_joined, (coded, initials, syllables, text)), " ".join(sorted(tokens))]
    )


def _lines(texts: Iterable[Text]) -> tuple[list[str], list[Sequence[str]]]:
    written: dict[str, None] = {}
    spoken: dict[Sequence[str], None] = {}
    for each in texts:
        if isinstance(each, str):
            written[fold(each)] = None
        else:
            written[fold(each.text)] = None
            for syllables in ways_to_say(each):
                spoken[syllables] = None
    return list(filter(None, written)), list(filter(None, spoken))


def _joined(sections: list[list[str]]) -> str:
    """Every line stands between two line breaks, so that one can be matched whole."""
    return "".join(
        [
            "\n" + "\n".join(lines) + "\n" + end if lines else end
            for lines, end in zip(sections, SECTION_ENDS, strict=True)
        ]
    )


def ways_to_say(reading: Reading) -> Iterator[tuple[str, ...]]:
    """The reading, then its likely others. Of very many, each doubt is still tried by itself."""
    yield _heard(reading.syllables)
    if not reading.doubts:
        return
    options = [
        dict.fromkeys((syllable, *reading.doubts.get(at, ())))
        for at, syllable in enumerate(reading.syllables)
    ]
    together = list(islice(product(*options), MOST_READINGS + 1))
    if len(together) <= MOST_READINGS:
        yield from map(_heard, together[1:])
        return
    for at, others in islice(reading.doubts.items(), MOST_READINGS):
        yield from (_heard(reading.choosing(at, other).syllables) for other in others)


def _heard(syllables: Sequence[str]) -> tuple[str, ...]:
    return tuple([each for each in syllables if each and each != UNKNOWN])


def initials_of(syllables: Sequence[str]) -> str:
    return "".join([syllable[0] for syllable in syllables])


def spaced(syllables: Sequence[str]) -> str:
    return " " + " ".join(syllables)


def code_line(typed: str) -> str:
    """Hyphens are part of a class number, but not of a number that begins with a digit."""
    code = "".join(half_width(typed).upper().split())
    return code.replace("-", "") if code[:1].isdigit() else code


def code_token(code: str) -> str:
    return "0" + code.lower().translate(_IN_TOKEN)[:LONGEST_TOKEN]
