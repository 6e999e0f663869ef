"""The subjects that local collections hold, and finding their words in a text."""

from collections.abc import Iterable, Iterator
from enum import StrEnum
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from dossiers.chinese.text import fold

SURE, HINT = 1.0, 0.45


class Kind(StrEnum):
    THEME = "theme"
    FORM = "form"
    MINOR_FORM = "minor form"


class Subject(NamedTuple):
    """`names` can title a dossier. They and `signs` are sure of the subject; `hints` are not."""

    heading: str
    kind: Kind
    names: tuple[str, ...]
    signs: tuple[str, ...]
    hints: tuple[str, ...]


class Span(NamedTuple):
    start: int
    word: str

    @property
    def end(self) -> int:
        return self.start + len(self.word)


class Vocabulary:
    """Finds known words in text that has no spaces."""

    def __init__(self, words: Iterable[str]) -> None:
        self.words = frozenset(words)
        self._by_start: dict[str, list[str]] = {}
        for word in sorted(self.words, key=len, reverse=True):
            if len(word) > 1:
                self._by_start.setdefault(word[:2], []).append(word)

    def every(self, text: str) -> Iterator[Span]:
        """From left to right, and of those that start together the longest first."""
        for start, character in enumerate(text):
            for word in self._by_start.get(text[start : start + 2], ()):
                if text.startswith(word, start):
                    yield Span(start, word)
            if character in self.words:
                yield Span(start, character)

    def longest(self, text: str) -> Iterator[Span]:
        """Not those that lie inside another."""
        reached = 0
        for span in self.every(text):
            if span.end > reached:
                reached = span.end
                yield span


def data_lines(package: str, name: str) -> list[str]:
    lines = (files(package) / "data" / name).read_text("utf-8").splitlines()
    return [line for line in lines if line and not line.startswith("#")]


def folded_words(text: str) -> tuple[str, ...]:
    return tuple(map(fold, text.split()))


@cache
def subjects() -> dict[str, Subject]:
    found, kind = {}, Kind.THEME
    for line in data_lines("dossiers.sorting", "subjects.txt"):
        if line.startswith("["):
            kind = Kind(line.strip("[]"))
        else:
            heading, *columns = line.split("|")
            found[heading.strip()] = Subject(heading.strip(), kind, *map(folded_words, columns))
    return found


@cache
def meanings() -> dict[str, dict[str, float]]:
    """For each word, how surely it points to each heading."""
    found: dict[str, dict[str, float]] = {}
    for subject in subjects().values():
        for words, strength in ((subject.hints, HINT), (subject.names + subject.signs, SURE)):
            for word in words:
                found.setdefault(word, {})[subject.heading] = strength
    return found


@cache
def subject_words() -> Vocabulary:
    return Vocabulary(meanings())


@cache
def common_words() -> Vocabulary:
    return Vocabulary(folded_words(" ".join(data_lines("dossiers.sorting", "common.txt"))))
