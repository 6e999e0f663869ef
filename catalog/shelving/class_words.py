"""Everyday words, and the classes that they point to."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from dossiers.chinese.text import fold
from dossiers.sorting.lexicon import HINT, SURE, Vocabulary, data_lines, subjects

_MARKED = {"!": 1.4, "~": HINT}
_BORROWED = 0.9  # A word that is listed for a class itself says more than its heading does.
_EACH_LATER_CLASS = 0.8
_INSIDE_ANOTHER = 0.4


class Lexicon(NamedTuple):
    weights: dict[str, dict[str, float]]  # By word, then by class.
    words: Vocabulary
    takes_region: frozenset[str]


def _weighted(word: str) -> Iterator[tuple[str, float]]:
    if word.startswith("@"):
        subject = subjects()[word[1:]]
        sure = (fold(subject.heading), *subject.names, *subject.signs)
        yield from ((each, SURE * _BORROWED) for each in sure)
        yield from ((each, HINT * _BORROWED) for each in subject.hints)
    else:
        yield fold(word), _MARKED.get(word[0], SURE)


@cache
def lexicon() -> Lexicon:
    weights: dict[str, dict[str, float]] = {}
    takes_region = set()
    for line in data_lines("catalog.shelving", "class_words.txt"):
        marked, words = map(str.split, line.split("|"))
        takes_region |= {each.rstrip("*") for each in marked if each.endswith("*")}
        for word, weight in (pair for each in words for pair in _weighted(each)):
            classes = weights.setdefault(word, {})
            if len(word) == 1:
                weight *= 0.6
            for rank, number in enumerate(each.rstrip("*") for each in marked):
                classes[number] = max(classes.get(number, 0), weight * _EACH_LATER_CLASS**rank)
    return Lexicon(weights, Vocabulary(weights), frozenset(takes_region))


def classes_of_words(folded: str) -> Iterator[tuple[str, str, float]]:
    """Each class that a word of the text points to, with that word and how strongly."""
    weights, words, _ = lexicon()
    counted: dict[str, int] = {}
    reached = 0
    for span in words.every(folded):
        is_whole, reached = span.end > reached, max(reached, span.end)
        for number, weight in weights[span.word].items():
            if (is_whole or len(span.word) > 1) and span.end > counted.get(number, 0):
                counted[number] = span.end
                yield number, span.word, weight * (1 if is_whole else _INSIDE_ANOTHER)
