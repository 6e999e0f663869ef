"""Items as vectors, whose dot product says how alike they are.

One part of a vector holds what the item is about: subjects, bodies and recurring names. The other
holds its characters and their pairs, which need no lexicon.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from dossiers.sorting.clues import Clues
from dossiers.sorting.lexicon import SURE, Kind, meanings, subjects

Vector = dict[str, float]

SUBJECT, BODY, NAME, PERSON, PLACE, BOX = "s:", "b:", "n:", "p:", "l:", "x:"

_ABOUT, _WORDING, _READ = 0.6, 0.75, 0.45  # The length of each part.
_KINDS = {Kind.THEME: 1.0, Kind.FORM: 1.25, Kind.MINOR_FORM: 0.0}
_CHARACTER, _SIGNED, _PLACE, _BOX = 0.5, 0.6, 0.35, 0.35
_LEAST_FOR_NAME = 3
_EVERYWHERE, _LEAST_EVERYWHERE = 0.2, 10


def pairs_in(runs: Iterable[str]) -> Iterator[str]:
    for run in runs:
        yield from [run] if run.isascii() else (run[at : at + 2] for at in range(len(run) - 1))


def _opening(runs: Sequence[str]) -> list[str]:
    return list(pairs_in(runs))[:1]


def _is_subject_word(pair: str, clues: Clues) -> bool:
    words = (word for each in clues.words.values() for word in each)
    return any(
        (pair in word or word in pair) and SURE in meanings()[word].values() for word in words
    )


def recurring(items: Sequence[Clues]) -> tuple[set[str], set[str]]:
    """The names that open several titles, like 秋色; and those that are on everything.

    What is on a fifth of the items, whatever their subjects, is the town that they come from.
    """
    holders: dict[str, list[Clues]] = defaultdict(list)
    opens: Counter[str] = Counter()
    for clues in items:
        for pair in {*pairs_in(clues.runs), *pairs_in(clues.signed)}:
            holders[pair].append(clues)
        opening = {*_opening(clues.runs), *_opening(clues.signed)}
        opens.update(pair for pair in opening if not _is_subject_word(pair, clues))
    names, everywhere = set(), set()
    for pair, times in opens.items():
        count = len(holders[pair])
        if count < _LEAST_FOR_NAME or times < max(2, count / 3):
            continue
        about = Counter(each for clues in holders[pair] for each in clues.sure_subjects)
        spread = sum(each >= 2 for each in about.values())
        if count >= max(_LEAST_EVERYWHERE, _EVERYWHERE * len(items)) and spread >= 3:
            everywhere.add(pair)
        else:
            names.add(pair)
    return names, everywhere


def _about(clues: Clues, names: set[str]) -> Vector:
    about = {
        SUBJECT + heading: strength * weight
        for heading, strength in clues.subjects.items()
        if (weight := _KINDS[subjects()[heading].kind])
    }
    for runs, weight in ((clues.read, 0.5), (clues.signed, 0.7), (clues.runs, 0.9)):
        about |= {NAME + pair: weight for pair in pairs_in(runs) if pair in names}
    return about | {BODY + key: 0.8 for key in clues.bodies}


def _grams(runs: Sequence[str], weight: float, everywhere: set[str]) -> Vector:
    for pair in everywhere:
        runs = [part for run in runs for part in run.split(pair)]
    characters = (each for run in runs if not run.isascii() for each in run)
    pairs = filter(None, pairs_in(runs))
    return dict.fromkeys(characters, weight * _CHARACTER) | dict.fromkeys(pairs, weight)


def _wording(clues: Clues, everywhere: set[str]) -> Vector:
    wording = _grams(clues.signed, _SIGNED, everywhere) | _grams(clues.runs, 1, everywhere)
    wording |= {PERSON + name: 1 for name in clues.people}
    wording |= {PLACE + place.code: _PLACE for place in clues.places}
    return wording | ({BOX + clues.box: _BOX} if clues.box else {})


def vectors(items: Sequence[Clues]) -> list[Vector]:
    """What only one item has is counted in its length, and then left out."""
    names, everywhere = recurring(items)
    parts = [
        (_about(each, names), _wording(each, everywhere), _grams(each.read, 1, everywhere))
        for each in items
    ]
    held = Counter(key for about, wording, read in parts for key in about | wording | read)
    # As if the table held a few more items, so that a small one's commonest word still counts.
    rarity = {key: math.log(1 + (len(items) + 30) / count) for key, count in held.items()}
    least_length = 1.5 * math.log(1 + (len(items) + 30) / 2)

    def scaled(part: Vector, length: float, least: float) -> Vector:
        own = math.hypot(*(value * (1 if held[key] > 1 else 0.6) for key, value in part.items()))
        scale = length / max(own, least)
        return {key: value * scale for key, value in part.items() if held[key] > 1}

    found = []
    for about, wording, read in parts:
        vector = scaled(about, _ABOUT, 1)
        for part, length in ((wording, _WORDING), (read, _READ)):
            weighted = {key: value * rarity[key] for key, value in part.items()}
            for key, value in scaled(weighted, length, least_length).items():
                vector[key] = max(value, vector.get(key, 0))
        found.append(vector)
    return found
