"""How long proposals and class suggestions take."""

import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial

from django.db import transaction

from catalog.models import Record
from catalog.services.class_suggestions import classifier, item_lines
from catalog.services.sorting import proposing, table
from config.benchmark.installation import Installation
from config.benchmark.latency import MOST_MILLISECONDS, p95
from config.benchmark.table import Figure
from config.benchmark.words import TOPICS, Words
from dossiers.models import Staff
from dossiers.services import unsorted
from dossiers.services.item_text import ItemText

MOST_SECONDS, TIMES_AS_MANY, MOST_RATIO = 1, 10, 15
RUNS, ITEMS_OF_A_DOSSIER = 3, 10


def _texts(words: Words, count: int) -> list[ItemText]:
    return [
        ItemText(words.title(words.choice(TOPICS)), f"{words.person()}编", words.randint(1, 12))
        for _ in range(count)
    ]


def _seconds(act: Callable[[], object]) -> float:
    started = time.perf_counter()
    act()
    return time.perf_counter() - started


def time_proposals(items: int) -> tuple[float, int]:
    """The median run, from reading the table to storing the groups; and how many there were."""
    actor = Staff.objects.earliest("pk")
    with transaction.atomic():
        unsorted.enter_unsorted(actor=actor, items=_texts(Words("sorting"), items))
        seconds = []
        for _ in range(RUNS + 1):
            table.open_proposals(actor.library_id).delete()
            seconds.append(_seconds(partial(proposing.propose, actor=actor)))
        groups = len(table.read_table(actor.library_id)[0])
        transaction.set_rollback(True)
    return statistics.median(seconds[1:]), groups  # The first run loads the tables.


def time_suggestions(samples: int) -> tuple[float, float, int]:
    """For dossiers with their items, and for bare names, which the lexicon cannot answer."""
    library, words = Staff.objects.earliest("pk").library, Words("classes")

    def suggest(title: str, items: list[ItemText]) -> float:
        lines = item_lines((each.title, each.responsibility) for each in items)
        return _seconds(lambda: classifier(library).suggest(title, lines))

    suggest("佛山秋色", [])
    titles = [words.title(words.choice(TOPICS)) for _ in range(samples)]
    dossiers = [suggest(title, _texts(words, ITEMS_OF_A_DOSSIER)) for title in titles]
    names = [suggest(words.person(), []) for _ in range(samples)]
    return p95(dossiers), p95(names), Record.objects.count()


def measure(installation: Installation, items: int = 300, samples: int = 100) -> Iterator[Figure]:
    """`installation` is a built set, whose dossiers the items are also compared with."""
    many = items * TIMES_AS_MANY
    (few_seconds, few_groups), (many_seconds, many_groups) = (
        installation.call(time_proposals, items=count) for count in (items, many)
    )
    yield Figure(
        f"Proposals for {items:,} items",
        f"{few_seconds:.2f} s, {few_groups} groups",
        f"< {MOST_SECONDS} s",
        few_seconds < MOST_SECONDS,
    )
    ratio = many_seconds / few_seconds
    yield Figure(
        f"Proposals for {many:,} items",
        f"{many_seconds:.2f} s, {many_groups} groups; {ratio:.1f}×",
        f"≤ {MOST_RATIO}×",
        ratio <= MOST_RATIO,
    )
    dossier, name, records = installation.call(time_suggestions, samples=samples)
    yield Figure(
        f"A class suggestion with {records:,} records, p95",
        f"{dossier:.0f} ms; {name:.0f} ms for a title with no known word",
        f"< {MOST_MILLISECONDS} ms",
        max(dossier, name) < MOST_MILLISECONDS,
    )
