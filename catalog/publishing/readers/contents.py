"""A dossier's list of items, as it was approved."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from catalog.search.record_words import reading_of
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
    aloud, scored = needs_readings(terms), []
    for entry, line in zip(listed, readings.split("\n"), strict=False):
        title, name = Reading(entry.title, tuple(line.split()), {}), entry.responsibility
        spoken = reading_of(name, True) if aloud else Reading(name, (), {})
        scored.append((found_in(terms, title, spoken), entry))
    best = max((score for score, _entry in scored), default=0)
    return [entry for score, entry in scored if score == best > 0]
