"""Records like a given one: likely duplicates, and classes to suggest."""

from collections import Counter
from collections.abc import Iterable, Sequence
from heapq import nlargest
from typing import NamedTuple

from django.db.models import Q
from rapidfuzz import fuzz

from catalog.models import KnownName, Record
from catalog.models.record import IN_COLLECTION
from catalog.search.finding import listed, matching
from catalog.search.terms import text_needle
from catalog.services import names
from dossiers.chinese.text import fold
from dossiers.models import Item

DUPLICATE_SCORE, RELATED_SCORE, SAME_NAME_SCORE = 80, 40, 65
CANDIDATES_PER_PART = 30
MOST_SHOWN = 5


class Twin(NamedTuple):
    record: Record
    shared_items: int = 0


def _containing(parts: Iterable[str]) -> set[int]:
    newest = listed().filter(IN_COLLECTION).order_by("-pk")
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


def known_names(typed: str, library_id: int | None = None) -> list[str]:
    """The headings to offer; with no library, from all of them."""
    if library_id:
        return [offer.text for offer in names.offered(library_id, typed)]
    if not (folded := fold(typed)):
        return []
    found = KnownName.objects.filter(key__contains=folded).values_list("heading__text", "text")
    offers = dict.fromkeys(heading or text for heading, text in found[: names.MOST_OFFERED * 2])
    return list(offers)[: names.MOST_OFFERED]


def names_like(name: KnownName) -> list[KnownName]:
    """Other headings that sound the same or are written nearly so, the likeliest first."""
    folded = fold(name.text)
    near = Q(reading=name.reading) if name.reading else Q()
    for part in {folded[:2], folded[-2:]}:
        near |= Q(key__contains=part)
    others = names.headings(name.library_id or 0).filter(near).exclude(pk=name.pk)
    scores = {
        pk: max(fuzz.ratio(folded, fold(text)), 90 * bool(reading and reading == name.reading))
        for pk, text, reading in others.values_list("pk", "text", "reading")
    }
    best = [
        pk
        for pk in nlargest(MOST_SHOWN, scores, key=scores.__getitem__)
        if scores[pk] >= SAME_NAME_SCORE
    ]
    return sorted(KnownName.objects.filter(pk__in=best), key=lambda each: best.index(each.pk))
