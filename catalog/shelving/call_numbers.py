"""Call numbers: class / author number / work number."""

import re
from functools import cache

from four_corner_method import FourCornerMethod

from catalog.cnmarc.record import Field, Marc
from catalog.shelving.classes import class_key
from dossiers.chinese.filing import by_value
from dossiers.chinese.readings import UNKNOWN, Reading
from dossiers.chinese.text import fold, half_width

FOUR_CORNER, INITIALS, RUNNING = "four_corner", "initials", "running"
LAYOUT_F, LAYOUT_DE, LAYOUT_S = "f", "de", "s"

_DIGITS_PER_CHARACTER = {1: (4,), 2: (2, 2), 3: (2, 1, 1), 4: (1, 1, 1, 1)}
_AUTHOR_NUMBER = re.compile(r"[0-9A-Za-z][0-9A-Za-z.:()=-]{0,19}(?:/[1-9][0-9]{0,3})?")
_NUMBERS_AND_WORDS = re.compile(r"[0-9]+|[^0-9]+")


@cache
def _corners() -> dict[str, str]:
    return dict(FourCornerMethod().data)


def four_corner_number(reading: Reading) -> str:
    codes = [_corners()[character] for character in reading.text if character in _corners()][:4]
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


def shelf_key(call_number: str) -> str:
    class_number, *parts = call_number.split("/")
    later = ("".join(map(by_value, _NUMBERS_AND_WORDS.findall(part))) for part in parts)
    return " ".join([class_key(class_number), *later])


def call_number_in(marc: Marc) -> str:
    """Other systems keep it in $s or in $d and $e, and count their copies in $f."""
    for field in marc.all("905"):
        whole, class_number, own = field.first("s"), field.first("d"), field.first("f")
        if whole:
            return whole.strip()
        if class_number:
            return "/".join(filter(None, (class_number.strip(), field.first("e").strip())))
        if own[:1].isalpha() or "/" in own:
            return own.strip()
    return ""


def in_layout(marc: Marc, layout: str) -> Marc:
    """Move a call number from 905$f to where the receiving system looks for it."""
    field = marc.get("905")
    if field is None or layout == LAYOUT_F:
        return marc
    return marc.replacing(field, _laid_out(field, layout))


def _laid_out(field: Field, layout: str) -> Field:
    call_number = field.first("f")
    class_number, _, rest = call_number.partition("/")
    moved = [("s", call_number)] if layout == LAYOUT_S else [("d", class_number), ("e", rest)]
    return field.with_subfields([*field.without("f").subfields, *moved])
