"""Filing order (零散资料整理与编目规范 §4.2), as keys that compare as plain strings."""

import re

from dossiers.chinese.readings import UNKNOWN, Reading
from dossiers.chinese.text import fold

LETTERS = "letters"
SYLLABLES = "syllables"

_WORDS = re.compile(r"[0-9]+|[^0-9 ]+")


def filing_key(reading: Reading, rule: str = LETTERS) -> str:
    if rule == LETTERS and all(reading.syllables) and UNKNOWN not in reading.syllables:
        return "".join(reading.syllables)  # Most titles and names are Chinese throughout.
    spaced = "".join(
        f" {fold(character) if syllable == UNKNOWN else syllable} "
        if syllable
        else fold(character).strip("〇") or " "  # A ○ that was not read as a nought is a mark.
        for character, syllable in reading.pairs()
    )
    if rule == LETTERS:
        return spaced.replace(" ", "")
    return " ".join(map(by_value, _WORDS.findall(spaced)))


def by_value(word: str) -> str:
    """Lead a number with its length, so that 2 comes before 10."""
    if not (word.isascii() and word.isdigit()):
        return word
    digits = word.lstrip("0")
    return f"{len(digits):03}{digits}"
