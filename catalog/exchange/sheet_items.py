"""A list with no dossiers, onto the sorting table: checked whole, then stored in turns."""

import hashlib
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, NamedTuple

from django.db import transaction

from catalog.exchange.sheet_report import Report, text_of
from catalog.exchange.sheet_turns import ending_whole, kept_plan
from dossiers import jobs
from dossiers.base.batching import batched
from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal
from dossiers.jobs import Progress, no_progress
from dossiers.models import Item, Job, Slip, Staff
from dossiers.models.slip import BOX_LENGTH
from dossiers.services import access, list_heads
from dossiers.services.item_text import checked_text
from dossiers.services.unsorted import enter_unsorted
from dossiers.sheets import Sheet, SheetItem

TITLE = Phrase("Import items for sorting")
ITEMS_IN_A_LOT = 100
_LOTS_IN_A_TURN = 3


class Lot(NamedTuple):
    """Entered together. The `key` comes from the whole list, which is therefore entered once."""

    key: str
    box: str
    rows: list[SheetItem]


@dataclass
class ItemsPlan(Report):
    lots: list[Lot] = field(default_factory=list)

    @property
    def rows(self) -> list[SheetItem]:
        return [row for lot in self.lots for row in lot.rows]

    def as_json(self) -> dict[str, Any]:
        names = ("title", "responsibility", "date", "note", "leaves")
        items = [{name: getattr(row, name) for name in names} for row in self.rows]
        return {"items": items, **self.rows_json()}


def plan_items(*, actor: Staff, sheet: Sheet, box: str = "") -> ItemsPlan:
    """`box` is for the rows that name none of their own."""
    plan = ItemsPlan()
    plan.begin_with(sheet)
    box = checked_text(box, "box", BOX_LENGTH)
    if named := next((each for each in sheet.dossiers if each.title), None):
        message = Phrase(
            "The list names dossiers, such as “%(title)s”, but the items go onto the table "
            "unsorted. To make those dossiers, import it as a list of dossiers.",
            title=named.title,
        )
        plan.say(named, "warning", message)
    sheets = list(dict.fromkeys(row.sheet for each in sheet.dossiers for row in each.items))
    rows = [row for each in sheet.dossiers for row in each.items if _is_sound(plan, row)]
    rows.sort(key=lambda row: (sheets.index(row.sheet), row.row))
    listed = [(str(text_of(row)), row.box or box) for row in rows]
    digest = hashlib.sha256(repr((actor.library_id, listed)).encode()).hexdigest()[:56]
    for own_box, together in groupby(rows, lambda row: row.box or box):
        for some in batched(together, ITEMS_IN_A_LOT):
            plan.lots.append(Lot(f"{digest}-{len(plan.lots)}", own_box, some))
    _leave_out_entered(plan)
    return plan


def _is_sound(plan: ItemsPlan, row: SheetItem) -> bool:
    try:
        checked_text(row.box, "box", BOX_LENGTH)
    except Refusal as refusal:
        plan.say(row, "error", refusal.args[0])
    return plan.checked(row) is not None


def _with_keys(keys: list[str]) -> Any:
    return Item.objects.exclude(request_key="").filter(request_key__in=keys)


def _leave_out_entered(plan: ItemsPlan) -> None:
    entered = {
        key
        for lots in batched(plan.lots, 500)
        for key in _with_keys([lot.key for lot in lots]).values_list("request_key", flat=True)
    }
    if again := [row for lot in plan.lots if lot.key in entered for row in lot.rows]:
        message = Phrase(
            "This list was imported before. Rows that are left out for that: %(count)s",
            count=len(again),
        )
        plan.say(again[0], "warning", message)
        plan.leave_out(again, Phrase("Imported before."))
        plan.lots = [lot for lot in plan.lots if lot.key not in entered]


def import_items(
    *, actor: Staff, plan: ItemsPlan, progress: Progress = no_progress
) -> dict[str, Any]:
    """Gives the count, and the first and last slip numbers."""
    plan.require_sound()
    access.require_member(actor, actor.library_id)
    is_short = len(plan.lots) <= _LOTS_IN_A_TURN
    with (
        transaction.atomic()
        if is_short
        else ending_whole(finish_items, actor=actor, title=TITLE, plan=plan.lots)
    ):
        list_heads.remember(actor, plan.tables)
        return _store(actor, plan.lots, progress)


def finish_items(job: Job, progress: Progress, *, planned: int) -> None:
    job.result = _store(job.owner, kept_plan(planned, list[Lot]), progress)


def _store(actor: Staff, lots: list[Lot], progress: Progress) -> dict[str, Any]:
    total, ids = sum(len(lot.rows) for lot in lots), list[int]()

    def enter(lot: Lot) -> None:
        texts = list(map(text_of, lot.rows))
        made = enter_unsorted(actor=actor, items=texts, box=lot.box, request_key=lot.key)
        ids.extend(item.pk for item in made)
        progress(len(ids), total)

    jobs.in_turns(lots, enter)
    slips = sorted(Slip.objects.filter(pk__in=ids[:1] + ids[-1:]).values_list("number", flat=True))
    ends = {"first": slips[0], "last": slips[-1]} if slips else {}
    return {"template": "exchange/_sheet_items_done.html", "count": len(ids), **ends}
