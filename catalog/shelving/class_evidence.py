"""Three kinds of evidence for a class: a lexicon's words, the captions, and catalogued titles."""

import heapq
import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from catalog.shelving.class_table import ClassTable
from catalog.shelving.class_words import classes_of_words
from dossiers.base.phrases import Phrase
from dossiers.chinese.text import HAN, fold
from dossiers.sorting.lexicon import common_words

MOST_TERMS = 24
BRANCH = 3  # Characters. Classes that begin with the same three support each other.
_RUN = re.compile(f"[{HAN}]+|[a-z]{{2,}}")
_COMMON = 0.4
_ITEMS, _CAPTIONS, _RECORDS, _HABITS = 0.9, 0.7, 2.0, 2.5
_BEST_CAPTIONS, _BEST_RECORDS = 120, 60
_LAST_RESORT = 0.4
_LEAST_FOR_HABITS = 200
_IN_ANCESTOR = 0.5
_LEAST_TO_EXPLAIN = 14  # So that one common word, being a whole title, is not a perfect match.


class Evidence(NamedTuple):
    """What `is_faint` helps to order the classes, but makes none of them well founded."""

    number: str
    weight: float
    reason: Phrase
    is_faint: bool = False


class Catalogued(NamedTuple):
    title: str
    class_number: str


class Neighbours(NamedTuple):
    """Records that share terms with a title, and how rare each term is among all records."""

    records: Sequence[Catalogued] = ()
    rarity: Mapping[str, float] = {}


def terms_of(folded: str) -> dict[str, float]:
    """Pairs of characters, and Latin words. Those of words like 资料 count for less."""
    common = {at for span in common_words().every(folded) for at in range(span.start, span.end)}
    terms = {}
    for run in _RUN.finditer(folded):
        if run[0].isascii():
            terms[run[0]] = 1.0
            continue
        for at in range(run.start(), run.end() - 1):
            terms[folded[at : at + 2]] = _COMMON if common & {at, at + 1} else 1.0
    return dict(heapq.nlargest(MOST_TERMS, terms.items(), key=lambda term: term[1]))


def from_title(folded: str) -> Iterator[Evidence]:
    for number, word, weight in classes_of_words(folded):
        yield Evidence(number, weight, Phrase("The lexicon puts “%(word)s” here.", word=word))


def from_items(items: Sequence[str]) -> Iterator[Evidence]:
    found: dict[str, dict[int, tuple[float, str]]] = defaultdict(dict)
    for at, item in enumerate(items):
        for number, word, weight in classes_of_words(fold(item)):
            found[number][at] = max(found[number].get(at, (0, "")), (weight, word))
    for number, holders in found.items():
        reason = Phrase(
            "The lexicon puts %(count)s of the items here, by words such as “%(word)s”.",
            count=len(holders),
            word=max(holders.values())[1],
        )
        weight = sum(weight for weight, _word in holders.values()) / len(items)
        yield Evidence(number, _ITEMS * weight, reason)


def _words_shared(folded: str, terms: Iterable[str]) -> str:
    """Pairs that overlap in the text are shown as the word that they make."""
    starts = [(folded.find(term), len(term)) for term in terms]
    covered = {at for start, length in starts for at in range(start, start + length)}
    return "、".join("".join(c if at in covered else " " for at, c in enumerate(folded)).split())


def from_captions(folded: str, table: ClassTable) -> Iterator[Evidence]:
    """As BM25 does, it weighs a term by its rarity, and prefers a short caption."""
    weights: dict[str, float] = {}
    matched: dict[str, list[str]] = defaultdict(list)
    shares = terms_of(folded)
    for term, share in shares.items():
        if holders := table.with_caption_containing(term):
            weights[term] = share * math.log(1 + len(table) / len(holders))
            for entry in holders:
                matched[entry.number].append(term)

    def own_score(number: str) -> float:
        terms, length = matched[number], len(table[number].caption)
        covered = min(1, (len(terms) + 1) / length)
        return sum(weights[term] for term in terms) * (1 + covered) / 2 / (0.85 + len(number) / 20)

    whole = max(sum(weights.values()), _LEAST_TO_EXPLAIN)
    most = max(shares.values(), default=0)
    telling = {term for term, share in shares.items() if share == most}
    apt = (number for number, terms in matched.items() if telling.intersection(terms))
    for number in heapq.nlargest(_BEST_CAPTIONS, apt, key=own_score):
        if table[number].usable:
            above = {term for step in table.path(number) for term in matched.get(step.number, ())}
            inherited = sum(weights[term] for term in above.difference(matched[number]))
            words = _words_shared(folded, above)
            reason = Phrase("The class table has “%(words)s” here.", words=words)
            score = own_score(number) + _IN_ANCESTOR * inherited
            yield Evidence(number, _CAPTIONS * score / whole, reason)


def from_records(folded: str, neighbours: Neighbours) -> Iterator[Evidence]:
    """The most alike titles vote, each by how alike it is."""
    shares = terms_of(folded)
    weights = {term: shares[term] * neighbours.rarity.get(term, 0) for term in shares}
    whole = max(sum(weights.values()), _LEAST_TO_EXPLAIN / 2)

    def likeness(record: Catalogued) -> float:
        title = fold(record.title)
        shared = [weight for term, weight in weights.items() if term in title]
        return sum(shared) / whole * math.sqrt(min(1, (len(shared) + 1) / max(len(title), 1)))

    scored = ((likeness(record), record) for record in neighbours.records)
    nearest = [each for each in heapq.nlargest(_BEST_RECORDS, scored) if each[0]]
    voters: dict[str, list[tuple[float, Catalogued]]] = defaultdict(list)
    for alike, record in nearest:
        voters[record.class_number].append((alike, record))
    all_votes = sum(alike**2 for alike, _record in nearest)
    for number, votes in voters.items():
        best, example = votes[0]
        share = sum(alike**2 for alike, _record in votes) / all_votes
        reason = Phrase(
            "Titles here with words in common: %(count)s. “%(title)s” shares “%(words)s”.",
            count=len(votes),
            title=example.title[:40],
            words=_words_shared(folded, [term for term in shares if term in fold(example.title)]),
        )
        yield Evidence(number, _RECORDS * math.sqrt(best * share), reason)


def from_nothing(folded: str, has_place: bool) -> Iterator[Evidence]:
    """Last resorts, which any other evidence outweighs."""
    if has_place:
        reason = Phrase("Local materials with no clearer subject often go here.")
        for rank, number in enumerate(("K29", "K892.4", "F127", "G127")):
            yield Evidence(number, _LAST_RESORT * 0.7 * 0.9**rank, reason, True)
    elif terms_of(folded) and not any(common_words().every(folded)):
        reason = Phrase("A title that names no subject is often that of a literary work.")
        yield from (Evidence(number, _LAST_RESORT, reason, True) for number in ("I24", "I26"))


class Habits:
    """The branches that a catalogue's titles go to, by each character in them.

    It is all there is to go on where a title shares no whole word with another.
    """

    def __init__(self, records: Sequence[Catalogued] = ()) -> None:
        self._titles = [(fold(title), number) for title, number in records]
        self._classes: dict[str, Counter[str]] = {}

    def __bool__(self) -> bool:
        return len(self._titles) >= _LEAST_FOR_HABITS

    def evidence(self, folded: str) -> Iterator[Evidence]:
        branches: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        held = [each for each in map(self._with, list(dict.fromkeys(folded))[:MOST_TERMS]) if each]
        for classes in held:
            whole = (classes.total() + 3) * len(held)
            for number, count in classes.items():
                branches[number[:BRANCH]][number] += count / whole
        reason = Phrase("Catalogued titles with the same characters often go here.")
        for votes in heapq.nlargest(12, branches.values(), key=lambda each: sum(each.values())):
            weight = _HABITS * math.sqrt(sum(votes.values()))
            yield Evidence(max(votes, key=votes.__getitem__), weight, reason, is_faint=True)

    def _with(self, character: str) -> Counter[str]:
        if character not in self._classes:
            self._classes[character] = Counter(n for title, n in self._titles if character in title)
        return self._classes[character]
