"""Proposing groups by theme and by form (零散资料整理与编目规范 §4.1)."""

import heapq
from collections import Counter, defaultdict
from collections.abc import Sequence
from operator import itemgetter
from typing import NamedTuple

from dossiers.base.batching import batched
from dossiers.sorting import likeness
from dossiers.sorting.clues import Clues
from dossiers.sorting.lexicon import Kind, subjects
from dossiers.sorting.likeness import BODY, NAME, SUBJECT, Vector
from dossiers.sorting.linkage import Cluster, link

# How alike, on average, items must be: to be a group, to join one that exists, and as only two.
ALIKE, ALIKE_TO_JOIN, ALIKE_AS_PAIR = 0.13, 0.19, 0.45
LEAST_OF_MINOR_FORM = 4
_AT_ONCE, _KEYS_OF_ANCHOR = 300, 60
_FORM, _THEME = "f:", "t:"
_MOSTLY, _ESTABLISHED = 0.6, 3


class Anchor(NamedTuple):
    """A dossier, or a group that a librarian has settled. Items may join it; none leaves it."""

    title: Clues
    items: Sequence[Clues]


class Group(NamedTuple):
    """Both are positions in what was given."""

    members: list[int]
    anchor: int | None = None


def group(items: Sequence[Clues], anchors: Sequence[Anchor] = ()) -> list[Group]:
    """Largest first. An item in no group is a loner: a wrong group costs more than a missed one."""
    anchored = [each for anchor in anchors for each in (anchor.title, *anchor.items)]
    vectors = likeness.vectors([*items, *anchored])
    clusters = [
        Cluster([at], vectors[at], 1, _marks(clues, vectors[at])) for at, clues in enumerate(items)
    ]
    if len(clusters) > _AT_ONCE:
        # Taking like items a few hundred at a time keeps the work in step with their number.
        clusters.sort(key=lambda each: max(each.total, key=each.total.__getitem__, default=""))
        batches = batched(clusters, _AT_ONCE)
        clusters = [each for batch in batches for each in link(batch, 2 * ALIKE, _may_join)]
    start = len(items)
    for at, anchor in enumerate(anchors):
        end = start + 1 + len(anchor.items)
        clusters.append(_anchored(at, anchor, vectors[start:end]))
        start = end

    def may_join(one: Cluster, other: Cluster, alike: float) -> bool:
        fixed, free = (other, one) if one.anchor is None else (one, other)
        if fixed.anchor is None:
            return _may_join(one, other, alike)
        return (
            free.anchor is None
            and alike >= ALIKE_TO_JOIN
            and _may_join(one, other, alike)
            and not _is_elsewhere([items[at] for at in free.members], anchors[fixed.anchor].title)
        )

    linked = link(clusters, ALIKE, may_join)
    groups = [Group(sorted(each.members), each.anchor) for each in linked if _stands(each)]
    placed = {at for each in groups for at in each.members}
    groups += _by_minor_form({at: each for at, each in enumerate(items) if at not in placed})
    return sorted(groups, key=lambda each: (-len(each.members), each.members))


def _marks(clues: Clues, vector: Vector) -> Counter[str]:
    kinds = {Kind.FORM: _FORM, Kind.THEME: _THEME, Kind.MINOR_FORM: "m:"}
    sure = [kinds[subjects()[heading].kind] + heading for heading in clues.sure_subjects]
    named = [key for key in vector if key.startswith((NAME, SUBJECT))]
    return Counter([*sure, *named, *(BODY + key for key in clues.bodies)])


def _anchored(at: int, anchor: Anchor, vectors: Sequence[Vector]) -> Cluster:
    """Its title counts for as much as all its items."""
    times = max(len(anchor.items), _ESTABLISHED)
    total: Vector = defaultdict(float)
    marks: Counter[str] = Counter()
    for position, clues in enumerate((anchor.title, *anchor.items)):
        weight = times / len(anchor.items) if position else times
        for key, value in vectors[position].items():
            total[key] += value * weight
        marks.update(dict.fromkeys(_marks(clues, vectors[position]), round(weight)))
    weightiest = dict(heapq.nlargest(_KEYS_OF_ANCHOR, total.items(), key=itemgetter(1)))
    return Cluster([], weightiest, times * (2 if anchor.items else 1), marks, at)


def _may_join(one: Cluster, other: Cluster, alike: float) -> bool:
    """Two schools stay two groups, and so do an opera's scripts and its playbills."""
    if one.anchor is other.anchor is None and min(one.size, other.size) < _ESTABLISHED:
        return True
    ours, theirs = _mostly(one), _mostly(other)
    shared = ours & theirs
    if _any(shared, _FORM) or _any(shared, BODY):
        return True
    if _any(ours, BODY) and _any(theirs, BODY):
        return False
    if _any(shared, NAME):
        return True
    if _has_form_apart(one, ours, other) or _has_form_apart(other, theirs, one):
        return False
    return _any(shared, SUBJECT) or not (_any(ours, _THEME) and _any(theirs, _THEME))


def _mostly(cluster: Cluster) -> set[str]:
    return {mark for mark, count in cluster.marks.items() if count >= _MOSTLY * cluster.size}


def _any(marks: set[str], kind: str) -> bool:
    return any(mark.startswith(kind) for mark in marks)


def _has_form_apart(cluster: Cluster, marks: set[str], other: Cluster) -> bool:
    forms = [mark.removeprefix(_FORM) for mark in marks if mark.startswith(_FORM)]
    is_lacking = all(other.marks[SUBJECT + form] < other.size / 4 for form in forms)
    return bool(forms) and is_lacking and cluster.size > _ESTABLISHED


def _is_elsewhere(items: Sequence[Clues], title: Clues) -> bool:
    """A genealogy from 顺德 is not for 南海族谱."""
    named = [each.places[0] for each in items if each.places]
    apart = [p for p in named if not any(own.holds(p) or p.holds(own) for own in title.places)]
    return bool(title.places) and len(apart) > len(named) / 2


def _stands(cluster: Cluster) -> bool:
    size = len(cluster.members)
    if cluster.anchor is not None:
        return size > 0
    return size > 2 or (size == 2 and cluster.looseness >= ALIKE_AS_PAIR)


def _by_minor_form(loners: dict[int, Clues]) -> list[Group]:
    forms = defaultdict(list)
    for at, clues in loners.items():
        minor = [each for each in clues.sure_subjects if subjects()[each].kind is Kind.MINOR_FORM]
        if minor:
            forms[minor[-1]].append(at)  # A title ends with its form.
    return [Group(members) for members in forms.values() if len(members) >= LEAST_OF_MINOR_FORM]
