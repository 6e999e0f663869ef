"""ISBNs as people and other systems write them."""

import re
from operator import mul

from dossiers.chinese.text import half_width

_MARKS = r"\s‐‑–—−-"
_BETWEEN = re.compile(f"[{_MARKS}]")
_ISBN = re.compile(r"97[89][0-9]{10}|[0-9]{9}[0-9X]")
_LABEL = re.compile(r"(?i)(?<![a-z])IS[BS]N(?:-?1[03](?=\s*:|\s+[0-9]))?\s*:?\s*(?=[0-9])")
_IN_GROUPS = re.compile(
    rf"(?<![0-9A-Za-z./-])(?:97[89][{_MARKS}]*)?(?:[0-9][{_MARKS}]*){{9}}[0-9Xx](?![0-9A-Za-z-])"
)


def bare(number: str) -> str:
    return _BETWEEN.sub("", half_width(number).upper())


def _check_10(nine: str) -> str:
    return "0123456789X"[sum(map(mul, map(int, nine), range(1, 10))) % 11]


def _check_13(twelve: str) -> str:
    return str(-sum(map(mul, map(int, twelve), (1, 3) * 6)) % 10)


def is_isbn(digits: str) -> bool:
    if not _ISBN.fullmatch(digits):
        return False
    return digits[-1] == (_check_13 if len(digits) == 13 else _check_10)(digits[:-1])


def isbn_forms(number: str) -> list[str]:
    """Both lengths of a valid ISBN. One that begins with 979 has no short form."""
    if not is_isbn(digits := bare(number)):
        return []
    if len(digits) == 10:
        return [digits, f"978{digits[:9]}{_check_13('978' + digits[:9])}"]
    if digits.startswith("978"):
        return [digits, digits[3:12] + _check_10(digits[3:12])]
    return [digits]


def without_label(text: str) -> str:
    """`ISBN 7 5360 0001 4` becomes `7536000014`. The text is half-width."""
    return _IN_GROUPS.sub(_closed_up, _LABEL.sub(" ", text))


def _closed_up(found: re.Match[str]) -> str:
    return digits if is_isbn(digits := bare(found[0])) else found[0]
