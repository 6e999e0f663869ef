"""Blanks that other systems show as marks, or that are lost at the ends of a line."""

import re

from catalog.cnmarc.formats.lines import is_coded, is_embedded_head
from catalog.cnmarc.formats.repairs import BLANK_MARKS

# The length of each coded $a that may begin or end with a blank.
_LENGTHS = {"100": 36, "105": 13, "110": 11, "115": 20, "116": 18, "120": 13, "135": 13, "140": 28}
_ANY_BLANK = str.maketrans(dict.fromkeys(BLANK_MARKS, " "))
_SURE_BLANK = str.maketrans(dict.fromkeys("#＃^_\\", " "))
# A 100$a that is whole up to its character sets, and has lost only the blanks after them.
_WITHOUT_SCRIPT = re.compile(r"[0-9]{8}.{14}[a-z]{3}.[0-9]{2}(?:[0-9]{2}){0,3}")


def unmarked(tag: str, code: str, value: str) -> str:
    """Marks stand for blanks only where a value is read by position."""
    if is_embedded_head(tag, code) and not value.startswith("00") and len(value) <= 6:
        indicators = value[4:] if len(value) == 6 else value[3:]
        return (value[:3] + indicators.translate(_ANY_BLANK)).ljust(5)
    if code == "a" and tag in _LENGTHS:
        return value.translate(_ANY_BLANK)
    return value.translate(_SURE_BLANK) if is_coded(tag, code) and code != "1" else value


def pasted_value(tag: str, code: str, typed: str) -> str:
    """Spaces around a value are layout, unless its length shows them to be codes."""
    value, length = typed.strip(), _LENGTHS.get(tag, 0) if code == "a" else 0
    if 0 < len(value) < length <= len(typed) and tag != "100":
        ended = typed.rstrip()
        if len(ended) >= length:
            value = ended[-length:]
        else:
            value = (typed.removeprefix(" ") if len(typed) > length else typed)[:length]
    value = unmarked(tag, code, value)
    return value.ljust(length) if tag == "100" and _WITHOUT_SCRIPT.fullmatch(value) else value
