"""Call numbers: class / author number / work number."""

import re
from functools import cache

from four_corner_method import FourCornerMethod

from catalog.shelving.classes import class_key
from dossiers.chinese.filing import by_value
from dossiers.chinese.readings import UNKNOWN, Reading
from dossiers.chinese.text import fold, half_width, standard

FOUR_CORNER, INITIALS, RUNNING = "four_corner", "initials", "running"
LAYOUT_F, LAYOUT_DE, LAYOUT_S = "f", "de", "s"

_DIGITS_PER_CHARACTER = {1: (4,), 2: (2, 2), 3: (2, 1, 1), 4: (1, 1, 1, 1)}
_AUTHOR_NUMBER = re.compile(r"[0-9A-Za-z][0-9A-Za-z.:()=-]{0,19}(?:/[1-9][0-9]{0,3})?")
_RUNNING = re.compile(r"[0-9]{1,9}(?![0-9])")
_YEAR = re.compile(r"(?:1[6-9]|20)[0-9]{2}")
_NUMBERS_AND_WORDS = re.compile(r"[0-9]+|[^0-9]+")


@cache
def _corners() -> dict[str, str]:
    return dict(FourCornerMethod().data)


def four_corner_number(reading: Reading) -> str:
    corners = _corners()
    codes = [corners[each] for each in standard(reading.text) if each in corners][:4]
    if not codes:
        return initials(reading)
    sizes = _DIGITS_PER_CHARACTER[len(codes)]
    return "".join(code[:size] for code, size in zip(codes, sizes, strict=True))


def initials(reading: Reading) -> str:
    spaced = "".join(
        f" {syllable} " if syllable else fold(character) or " "
        for character, syllable in reading.pairs()
    )
    letters = [word[0] for word in spaced.split() if word != UNKNOWN and word[0].isascii()]
    return "".join(letters[:4]).upper()


def tidy_author_number(typed: str) -> str:
    """The first work has no work number."""
    return "".join(half_width(typed).split()).upper().removesuffix("/1")


def is_author_number(text: str) -> bool:
    """An author number, with or without a work number after it."""
    return _AUTHOR_NUMBER.fullmatch(text) is not None


def running_number(call_number: str) -> int | None:
    """The number that follows the class, whatever follows that: `/1204`, `/1:0`, `/1-2012`."""
    found = _RUNNING.match(call_number.partition("/")[2].strip())
    return int(found[0]) if found else None


def work_number(call_number: str, stem: str) -> int | None:
    """Which work of `stem`, a class and author number, it is. None if it is another's.

    A volume (`:2`), an edition (`=2`) or a year (`/1983`) after the stem is still the first work.
    """
    rest = call_number.removeprefix(stem)
    if rest == call_number or rest[:1].isalnum():
        return None
    found = _RUNNING.match(rest, 1) if rest.startswith("/") else None
    return int(found[0]) if found and not is_year(found[0]) else 1


def is_year(digits: str) -> bool:
    return _YEAR.fullmatch(digits) is not None


def shelf_key(call_number: str) -> str:
    class_number, *parts = call_number.split("/")
    later = ("".join(map(by_value, _NUMBERS_AND_WORDS.findall(part))) for part in parts)
    return " ".join([class_key(class_number), *later])
