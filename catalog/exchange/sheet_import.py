"""A backlog of dossiers from a list: planned and checked whole, before anything is stored."""

from collections import Counter

from catalog.exchange import sheet_namesakes
from catalog.exchange.sheet_checks import Checker
from catalog.exchange.sheet_namesakes import NEW_DOSSIERS, Into
from catalog.exchange.sheet_plan import Plan, Planned, described
from catalog.exchange.sheet_storing import import_plan
from catalog.models import Record
from catalog.search import similar
from dossiers.base.phrases import Phrase
from dossiers.jobs import Progress, no_progress
from dossiers.models import Staff
from dossiers.sheets import Sheet

__all__ = ["Plan", "Planned", "described", "import_plan", "plan_import"]

# Searching for what is merely similar costs more than all the other checks together.
MOST_SEARCHED_FOR = 200


def plan_import(
    *,
    actor: Staff,
    sheet: Sheet,
    submit: bool = False,
    progress: Progress = no_progress,
    into: Into = NEW_DOSSIERS,
    find_twins: bool = True,
) -> Plan:
    plan = Plan()
    plan.begin_with(sheet)
    listed = [Planned(source, []) for source in sheet.dossiers]
    copies: Counter[str] = Counter()
    for planned in listed:
        digest = planned.digest
        planned.copy = copies[digest]
        copies[digest] += 1
    earlier = sheet_namesakes.imported_before(actor.library_id, [each.digest for each in listed])
    sheet_namesakes.find_namesakes(actor.library_id, listed)
    checker = Checker(plan, actor.library, submit=submit)
    find_twins = find_twins and Record.objects.exists()
    if find_twins and len(listed) > MOST_SEARCHED_FOR:
        message = Phrase(
            "The list is long. From here on, only a dossier with the very same title is pointed "
            "out as a possible duplicate."
        )
        plan.say(listed[MOST_SEARCHED_FOR].source, "warning", message)
    for done, planned in enumerate(listed, 1):
        if dossier := earlier.get(planned.digest):
            _leave_out(plan, planned, dossier.number)
        else:
            sheet_namesakes.choose_target(plan, planned, into)
            checker.deal_items(planned)
            if not planned.target:
                checker.describe(planned)
            if find_twins and not planned.target:
                _warn_of_twins(plan, planned, search=done <= MOST_SEARCHED_FOR)
            if planned.source.items or not planned.target:
                plan.dossiers.append(planned)
        progress(done, len(listed))
    return plan


def _leave_out(plan: Plan, planned: Planned, number: str) -> None:
    source = planned.source
    message = Phrase(
        "“%(title)s” was already imported as %(number)s, so it is left out.",
        title=source.title,
        number=number,
    )
    plan.say(source, "warning", message)
    plan.leave_out(source.items, Phrase("Already in %(number)s.", number=number))


def _warn_of_twins(plan: Plan, planned: Planned, *, search: bool) -> None:
    source = planned.source
    if planned.namesakes:
        message = Phrase(
            "“%(title)s” may duplicate %(number)s, which has the same title. "
            "The rows can go into that dossier instead.",
            title=source.title,
            number=planned.namesakes[0].number,
        )
        plan.say(source, "warning", message)
    if planned.namesakes or not search:
        return
    for twin in similar.twins(source.title, [item.title for item in source.items])[:1]:
        message = Phrase(
            "“%(title)s” may duplicate “%(other)s”, which is already catalogued.",
            title=source.title,
            other=str(twin.record),
        )
        plan.say(source, "warning", message)
