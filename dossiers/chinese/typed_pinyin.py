"""A whole title's pinyin, as a librarian types it."""

import re

from dossiers.chinese.lexicon import all_syllables, toneless
from dossiers.chinese.readings import Reading, align
from dossiers.chinese.text import fold, half_width


def syllables_in(typed: str, reading: Reading) -> tuple[str, ...] | None:
    """One for each character of the text, as in a `Reading`; None if it cannot be its pinyin."""
    typed = half_width(typed).lower().replace("ü", "v")
    found = align(reading.text, typed) or _spaced_out(typed, reading)
    if not found or not all_syllables().issuperset(found.values()):
        return None
    return tuple(found.get(position, "") for position in range(len(reading.text)))


def _spaced_out(typed: str, reading: Reading) -> dict[int, str] | None:
    """A local reading may be in no dictionary, and then only spaces mark it off."""
    pattern = "".join(
        r"([^\W\d]+?)(?![^\W\d])\W*" if syllable else rf"{re.escape(fold(character))}\W*"
        for character, syllable in reading.pairs()
        if syllable or fold(character)
    )
    if not (found := re.fullmatch(rf"\W*{pattern}", typed)):
        return None
    positions = (position for position, syllable in enumerate(reading.syllables) if syllable)
    return dict(zip(positions, map(toneless, found.groups()), strict=True))
