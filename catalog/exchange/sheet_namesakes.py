"""Dossiers that a list meets again: those imported before, and those of the same title."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from django.db.models import Count, QuerySet

from catalog.exchange.sheet_plan import MOST_ITEMS_IN_A_TURN, Plan, Planned
from catalog.exchange.sheet_report import text_of
from dossiers.base.batching import batched
from dossiers.base.phrases import Phrase
from dossiers.models import Dossier
from dossiers.services.item_text import ItemText
from dossiers.sheets import SheetItem

_BATCH = 500


@dataclass(frozen=True)
class Into:
    """Which existing dossiers take rows. Sealed ones do so only where that is said.

    `chosen` has a dossier's number by the place of its first row. The others are for a command.
    """

    chosen: Mapping[str, str] = field(default_factory=dict)
    unsealed: bool = False
    sealed: bool = False


NEW_DOSSIERS = Into()


def _kept() -> QuerySet[Dossier]:
    return Dossier.objects.filter(discarded_at=None, deaccessioned_at=None)


def imported_before(library_id: int, digests: list[str]) -> dict[str, Dossier]:
    # The library is compared here, or SQLite would choose its index over the digest's.
    return {
        dossier.source_digest: dossier
        for some in batched(digests, _BATCH)
        for dossier in _kept().filter(source_digest__in=some)
        if dossier.library_id == library_id
    }


def find_namesakes(library_id: int, all_planned: list[Planned]) -> None:
    by_title = defaultdict(list)
    for titles in batched({planned.source.title for planned in all_planned}, _BATCH):
        same = _kept().filter(library=library_id, title__in=titles)
        for dossier in same.annotate(size=Count("items")).order_by("pk"):
            by_title[dossier.title].append(dossier)
    for planned in all_planned:
        room = MOST_ITEMS_IN_A_TURN - len(planned.source.items)
        planned.namesakes = [each for each in by_title[planned.source.title] if each.size <= room]


def choose_target(plan: Plan, planned: Planned, into: Into) -> None:
    source, number = planned.source, into.chosen.get(planned.place)
    if number:
        able = [each for each in planned.namesakes if each.number == number.rstrip("+")]
        # A plus sign says that it was known to be sealed when it was chosen.
        if not able or able[0].is_sealed != number.endswith("+"):
            message = Phrase(
                "%(number)s has been sealed, renamed or discarded since it was chosen. "
                "Choose again.",
                number=number.rstrip("+"),
            )
            plan.say(source, "error", message)
            return
    else:
        able = [each for each in planned.namesakes if into.unsealed and not each.is_sealed]
        able = able or [each for each in planned.namesakes if into.sealed and each.is_sealed]
    if len(able) > 1:
        message = Phrase(
            "Several dossiers are called “%(title)s”: %(numbers)s. Choose one in the preview.",
            title=source.title,
            numbers="、".join(each.number for each in able),
        )
        plan.say(source, "error", message)
    elif able:
        _send_into(plan, planned, able[0])


def _send_into(plan: Plan, planned: Planned, target: Dossier) -> None:
    source = planned.source
    present = Counter(map(ItemText.of, target.items.all()))
    new, there = list[SheetItem](), list[SheetItem]()
    for row in source.items:
        present[text_of(row)] -= 1
        (there if present[text_of(row)] >= 0 else new).append(row)
    plan.leave_out(there, Phrase("Already in %(number)s.", number=target.number))
    # The record keeps its own description, so what the rows say of all their items goes to each.
    rows = [replace(i, date=i.date or source.date, note=i.note or source.note) for i in new]
    planned.source, planned.target = replace(source, items=rows), target
    if target.is_sealed and rows:
        message = Phrase(
            "%(number)s is sealed. These items are added at its end, and can never be taken out.",
            number=target.number,
        )
        plan.say(source, "warning", message)
