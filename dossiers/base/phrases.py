"""Translatable wording for the modules that stand without Django."""

from collections.abc import Callable

_translate: Callable[[str], str] = str


def use_translator(translate: Callable[[str], str]) -> None:
    global _translate
    _translate = translate


class Phrase:
    """English wording with `%(name)s` values, put into the reader's language when shown."""

    __slots__ = ("template", "values")

    def __init__(self, template: str, /, **values: object) -> None:
        self.template = template
        self.values = values

    def __str__(self) -> str:
        wording = _translate(self.template)
        return wording % self.values if self.values else wording

    def __repr__(self) -> str:
        return f"Phrase({self.template!r}, **{self.values!r})"
