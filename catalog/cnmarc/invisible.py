"""Characters with no shape, shown by their code so that an editor can see, keep or remove them."""

import re
from collections.abc import Collection

from dossiers.chinese.text import visible

_CODE = re.compile(r"\{U\+([0-9A-F]{4,6})\}")


def invisible_in(text: str) -> set[str]:
    return set() if text.isprintable() else {each for each in set(text) if visible(each) != each}


def spelled_out(text: str) -> str:
    for character in invisible_in(text):
        text = text.replace(character, f"{{U+{ord(character):04X}}}")
    return text


def spelled_in(text: str, allowed: Collection[str]) -> str:
    """The inverse, for the `allowed` characters alone: no new one can be typed this way."""
    known = {f"{ord(character):04X}": character for character in allowed}
    return _CODE.sub(lambda code: known.get(code[1], code[0]), text)
