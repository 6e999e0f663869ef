"""Records like a given one: likely duplicates, and classes to suggest."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rapidfuzz import fuzz

from catalog.models import KnownName, Record
from catalog.search.finding import listed, matching
from catalog.search.terms import text_needle
from dossiers.chinese.text import fold
from dossiers.models import Item

DUPLICATE_SCORE, RELATED_SCORE = 80, 40
CANDIDATES_PER_PART = 30
MOST_SHOWN = 5


class Twin(NamedTuple):
    record: Record
    shared_items: int = 0


def _containing(parts: Iterable[str]) -> set[int]:
    newest = listed().order_by("-pk")
    return {
        pk
        for part in set(parts)
        if len(part) > 1
        for pk in matching(newest, [[text_needle(part)]]).values_list("pk", flat=True)[
            :CANDIDATES_PER_PART
        ]
    }


def _by_title(title: str, part_length: int, least_score: int, own: int | None) -> list[Record]:
    """Whatever one small change does to a title, its start, middle or end is left alone."""
    folded = fold(title)
    last = max(0, len(folded) - part_length)
    parts = [folded[:60], *(folded[at : at + part_length] for at in (0, last // 2, last))]
    candidates = Record.objects.filter(pk__in=_containing(parts) - {own})
    scored = [
        (fuzz.ratio(folded, fold(record.title)), record.pk, record)
        for record in candidates.select_related("library", "dossier").defer("said")
    ]
    return [record for score, _, record in sorted(scored, reverse=True) if score >= least_score]


def twins(title: str, item_titles: Sequence[str] = (), own: int | None = None) -> list[Twin]:
    """A similar title, or at least two items and half the list in common."""
    found = {r.pk: Twin(r) for r in _by_title(title, 4, DUPLICATE_SCORE, own)[:MOST_SHOWN]}
    wanted = set(map(fold, item_titles))
    if len(wanted) > 1:
        longest = sorted(wanted, key=lambda each: (-len(each), each))[:3]
        holders = _containing(each[:60] for each in longest) - {own}
        held = Item.objects.filter(dossier__record__in=holders).values_list(
            "dossier__record", "title"
        )
        shared = Counter(pk for pk, item in {(pk, fold(t)) for pk, t in held} if item in wanted)
        alike = [
            pk for pk, count in shared.most_common(MOST_SHOWN) if count >= max(2, len(wanted) / 2)
        ]
        for record in Record.objects.filter(pk__in=alike).select_related("library", "dossier"):
            found[record.pk] = Twin(record, shared[record.pk])
    return list(found.values())


def classed_alike(title: str, own: int | None = None) -> list[Record]:
    """For each class that similar titles were given, the most similar record."""
    best: dict[str, Record] = {}
    for record in _by_title(title, 2, RELATED_SCORE, own):
        if record.class_number and record.state not in (Record.State.UNSEALED, Record.State.DRAFT):
            best.setdefault(record.class_number, record)
    return list(best.values())[:MOST_SHOWN]


def known_names(typed: str) -> list[str]:
    if not (folded := fold(typed)):
        return []
    return list(KnownName.objects.filter(key__contains=folded).values_list("text", flat=True)[:8])
