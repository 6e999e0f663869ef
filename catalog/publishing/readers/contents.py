"""A dossier's list of items, as it was approved."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from catalog.search.record_words import reading_of
from catalog.search.results import best_matches
from catalog.search.terms import Term, found_in, needs_readings
from dossiers.chinese.readings import Reading
from dossiers.services.contents import page_range


class Entry(NamedTuple):
    volume: int
    number: int
    title: str
    responsibility: str
    pages: str

    @property
    def key(self) -> str:
        return f"{self.volume}-{self.number}"


def entries(contents: Sequence[Sequence[Any]]) -> Iterator[Entry]:
    """From a version's `contents`."""
    for volume, parts in enumerate(contents, 1):
        before = 0
        for number, title, responsibility, leaves, *_ in parts:
            yield Entry(volume, number, title, responsibility, page_range(before, leaves))
            before += leaves


def matching_entries(terms: Sequence[Term], listed: Iterator[Entry], readings: str) -> list[Entry]:
    """Those that match the most terms. `readings` has a line for each."""
    aloud = needs_readings(terms)

    def score(spoken: tuple[Entry, str]) -> int:
        entry, line = spoken
        name = entry.responsibility
        said = reading_of(name, True) if aloud else Reading(name, (), {})
        return found_in(terms, Reading(entry.title, tuple(line.split()), {}), said)

    spoken = list(zip(listed, readings.split("\n"), strict=False))
    return [entry for entry, _line in best_matches(spoken, score)]
