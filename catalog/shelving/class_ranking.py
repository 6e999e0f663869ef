"""Ranking the classes that a title and its items may belong in."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from catalog.shelving import class_evidence, class_regions
from catalog.shelving.class_evidence import BRANCH, Evidence, Habits, Neighbours
from catalog.shelving.class_regions import Part
from catalog.shelving.class_table import ClassTable
from catalog.shelving.class_words import lexicon
from catalog.shelving.classes import is_class_number
from dossiers.base.limits import TITLE_LENGTH
from dossiers.base.phrases import Phrase
from dossiers.chinese.text import fold
from dossiers.sorting.places import Gazetteer, Place

MOST_SUGGESTED, MOST_ITEMS_READ = 5, 40
WELL_FOUNDED = 0.6
_FURTHER, _BRANCH_AGAIN, _LEAST = 0.3, 0.45, 0.14


class Suggestion(NamedTuple):
    """`under` is the caption above, since many say no more than 中国 or 其他."""

    number: str
    under: str
    parts: list[Part]
    reasons: list[Phrase]
    is_weak: bool

    @property
    def caption(self) -> str:
        return caption(self.parts)

    @property
    def reason(self) -> str:
        return " ".join(map(str, self.reasons))


def caption(parts: Sequence[Part]) -> str:
    return " — ".join(part.caption for part in parts)


def _no_neighbours(terms: Sequence[str]) -> Neighbours:
    return Neighbours()


@dataclass(frozen=True)
class Classifier:
    """`home` is the library's place. `neighbours` finds the records that hold any of some terms.

    `habits` is costly, and is asked only about a title that the lexicon does not know.
    """

    table: ClassTable
    places: Gazetteer
    home: Place | None = None
    neighbours: Callable[[Sequence[str]], Neighbours] = _no_neighbours
    habits: Callable[[], Habits] = Habits

    def suggest(
        self, title: str, items: Sequence[str] = (), limit: int = MOST_SUGGESTED
    ) -> list[Suggestion]:
        """`items` are the items' titles, each with its statement of responsibility."""
        title = title[:TITLE_LENGTH]
        items = items[:: len(items) // MOST_ITEMS_READ + 1]
        subject = self._without_places(fold(title))
        found: dict[str, list[Evidence]] = defaultdict(list)
        notes: dict[str, Phrase] = {}
        regions = self._regions(title, items)
        for each in self._evidence(subject, items):
            number = each.number
            base = class_regions.base_of(number, lexicon().takes_region)
            place, note = regions[base in class_regions.OPERA_CLASSES]
            # Another place's record is a model to follow, but its own place is not ours.
            if base and place and (number == base or place != self.home):
                number = class_regions.built(base, place)
                notes[number] = note
            if is_class_number(number) and self.table.path(number):
                found[number].append(each)
        return [self._explained(n, found[n], notes.get(n)) for n in _best(found, limit)]

    def _evidence(self, subject: str, items: Sequence[str]) -> list[Evidence]:
        terms = list(class_evidence.terms_of(subject))
        known = [*class_evidence.from_title(subject), *class_evidence.from_items(items)]
        alike = [
            *class_evidence.from_captions(subject, self.table),
            *class_evidence.from_records(subject, self.neighbours(terms)),
        ]
        is_known = any(each.weight >= WELL_FOUNDED for each in known)
        if is_known or not terms:
            return known + alike
        has_place = " " in subject  # Blanks stand where its places did.
        if not has_place and (habits := self.habits()):
            return [*known, *alike, *habits.evidence(subject)]
        return [*known, *alike, *class_evidence.from_nothing(subject, has_place)]

    def _without_places(self, folded: str) -> str:
        for span, _place in list(self.places.find(folded, self.home)):
            folded = folded[: span.start] + " " * len(span.word) + folded[span.end :]
        return folded

    def _regions(self, title: str, items: Sequence[str]) -> list[tuple[Place | None, Phrase]]:
        """The place to build numbers with, and why: for most classes, then for an opera's."""
        named = self.places.first_in(title, self.home)
        in_items = [place for item in items if (place := self.places.first_in(item, self.home))]
        place = named or max(in_items, key=in_items.count, default=self.home)
        name = place and place.full_name
        if named or in_items:
            note = Phrase("The region is that of %(place)s.", place=name)
        else:
            note = Phrase("No place is named, so the region is a guess: %(place)s.", place=name)
        code = class_regions.home_of_opera(fold(title) + fold("".join(items)))
        if origin := self.places.coded(code or ""):
            arose = Phrase("This opera arose in %(place)s.", place=origin.full_name)
            return [(place, note), (origin, arose)]
        return [(place, note)] * 2

    def _explained(self, number: str, found: list[Evidence], note: Phrase | None) -> Suggestion:
        kinds: dict[str, Phrase] = {}
        for each in sorted(found, key=lambda each: (each.is_faint, -each.weight)):
            kinds.setdefault(each.reason.template, each.reason)
        reasons = [*list(kinds.values())[:2], *([note] if note else [])]
        parts = class_regions.parts_of(number, self.table, lexicon().takes_region)
        under = "".join(each.caption for each in self.table.path(number)[-2:-1])
        under = "" if "：" in caption(parts[:1]) else under
        return Suggestion(number, under, parts, reasons, not _is_well_founded(found))


def _weight(found: Iterable[Evidence]) -> float:
    """The best evidence of each kind counts in full, and the next three for a part."""
    kinds: dict[str, list[float]] = defaultdict(list)
    for each in found:
        kinds[each.reason.template].append(each.weight)
    ranked = (sorted(weights, reverse=True) for weights in kinds.values())
    return sum(best + _FURTHER * sum(others[:3]) for best, *others in ranked)


def _is_well_founded(found: Iterable[Evidence]) -> bool:
    return _weight(each for each in found if not each.is_faint) >= WELL_FOUNDED


def _best(found: dict[str, list[Evidence]], limit: int) -> list[str]:
    """Each branch's best class stands for it. Its others must be well founded by themselves."""
    weights = {number: _weight(each) for number, each in found.items()}
    branches: dict[str, list[str]] = defaultdict(list)
    for number in sorted(weights, key=lambda number: (-weights[number], number)):
        branches[number[:BRANCH]].append(number)
    scores = {}
    for first, *others in branches.values():
        scores[first] = _weight(each for number in (first, *others) for each in found[number])
        scores |= {
            each: weights[each] * _BRANCH_AGAIN**turn
            for turn, each in enumerate(others, 1)
            if _is_well_founded(found[each])
        }
    least = min(max(scores.values(), default=0), 1) * _LEAST
    ranked = sorted(scores, key=lambda number: (-scores[number], number))
    best: list[str] = []
    for number in ranked:
        if len(best) == limit or scores[number] < least:
            break
        is_broader = any(better.startswith(number) for better in best)
        if not is_broader:
            best.append(number)
    return best
