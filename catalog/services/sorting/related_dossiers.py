"""The library's dossiers that items on the table might belong in."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from django.db.models import F, Window
from django.db.models.functions import RowNumber

from catalog.services.class_neighbours import holding
from dossiers.chinese.text import fold
from dossiers.models import Dossier, Item, Library
from dossiers.sorting.clues import Clues, Leaflet
from dossiers.sorting.lexicon import Vocabulary, subjects
from dossiers.sorting.likeness import pairs_in

LATEST, LATEST_ALWAYS = 2000, 10
MOST_TERMS, MOST_PER_TERM = 60, 20  # For finding older ones by the search index.
MOST_COMPARED, MOST_PER_WORDING, ITEMS_OF_EACH = 60, 3, 6


def _terms(clues: Clues) -> Iterator[str]:
    yield from pairs_in(clues.runs)
    yield from pairs_in(clues.signed)
    for heading in clues.sure_subjects:
        yield from subjects()[heading].names


def related_dossiers(library: Library, items: Sequence[Clues]) -> dict[Dossier, list[Leaflet]]:
    """The latest few, and those whose titles share most with the items; each with some items."""
    held = Dossier.objects.filter(library=library, discarded_at=None, deaccessioned_at=None)
    titles = dict(held.order_by("-pk").values_list("pk", "title")[:LATEST])
    chosen = list(titles)[:LATEST_ALWAYS]
    terms = Counter(term for clues in items for term in dict.fromkeys(_terms(clues)))
    if len(titles) == LATEST:
        records = {pk for t, _ in terms.most_common(MOST_TERMS) for pk in holding(t, MOST_PER_TERM)}
        titles |= dict(Dossier.objects.filter(record__in=records).values_list("pk", "title"))
    words = Vocabulary(terms)
    alike: dict[frozenset[str], list[int]] = defaultdict(list)
    for pk, title in titles.items():
        alike[frozenset(span.word for span in words.every(fold(title)))].append(pk)
    for shared in sorted(filter(None, alike), key=lambda each: -sum(terms[t] ** 0.5 for t in each)):
        chosen += sorted(alike[shared], key=lambda pk: len(titles[pk]))[:MOST_PER_WORDING]
    ids = list(dict.fromkeys(chosen))[:MOST_COMPARED]

    listed = defaultdict(list)
    turn = Window(RowNumber(), partition_by=F("dossier"), order_by="pk")
    first = Item.objects.filter(dossier__in=ids).annotate(turn=turn).filter(turn__lte=ITEMS_OF_EACH)
    for pk, title, statement in first.values_list("dossier", "title", "responsibility"):
        listed[pk].append(Leaflet(title, statement))
    return {each: listed[each.pk] for each in held.filter(pk__in=ids).order_by("-pk")}
