"""A backlog of dossiers from a spreadsheet: planned first, then all or nothing."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.cnmarc import editing
from catalog.cnmarc.assembly import Facts, assemble
from catalog.cnmarc.card import Part
from catalog.cnmarc.checks import check
from catalog.cnmarc.dates import parse_date
from catalog.cnmarc.draft import Draft
from catalog.cnmarc.record import Field
from catalog.models import Profile, Record
from catalog.search import similar
from catalog.services import drafting, review
from catalog.services.dossier_sync import blank_draft
from catalog.shelving.classes import is_class_number, tidy_class_number
from dossiers.base.refusals import Refusal
from dossiers.chinese.readings import read
from dossiers.jobs import Progress, no_progress
from dossiers.models import Counter, Dossier, Item, Staff
from dossiers.services import dossiers, item_text
from dossiers.services.arranging import deal
from dossiers.services.contents import numbered
from dossiers.services.item_text import ItemText
from dossiers.services.items import build_item
from dossiers.sheets import Sheet, SheetDossier


@dataclass
class Planned:
    source: SheetDossier
    volumes: list[list[Item]]

    @property
    def texts(self) -> list[ItemText]:
        return [ItemText(i.title, i.responsibility, i.leaves) for i in self.source.items]

    @property
    def digest(self) -> str:
        """The same for the same dossier, however the file was saved or sorted."""
        content = (self.source.title, sorted(map(tuple, self.texts)))
        return hashlib.sha256(repr(content).encode()).hexdigest()

    def as_json(self) -> dict[str, Any]:
        return {"title": self.source.title, "volumes": list(map(_volume_json, self.volumes))}


@dataclass
class Plan:
    dossiers: list[Planned] = field(default_factory=list)
    problems: list[dict[str, Any]] = field(default_factory=list)

    @property
    def has_errors(self) -> bool:
        return any(problem["level"] == "error" for problem in self.problems)

    def report(self, row: int, level: str, message: object) -> None:
        self.problems.append({"row": row, "level": level, "message": str(message)})

    def as_json(self) -> dict[str, Any]:
        problems = sorted(self.problems, key=lambda problem: problem["row"])
        return {"dossiers": [each.as_json() for each in self.dossiers], "problems": problems}


def _volume_json(items: list[Item]) -> dict[str, Any]:
    return {
        "leaves": sum(item.leaves for item in items),
        "items": [
            {
                "number": number,
                "title": item.title,
                "reading": item.reading.pinyin,
                "responsibility": item.responsibility,
                "leaves": item.leaves,
                "pages": pages,
            }
            for number, (item, pages) in enumerate(numbered(items), 1)
        ],
    }


def described(draft: Draft, source: SheetDossier) -> Draft:
    marc = draft.marc
    marc = editing.set_first(marc, Field("200", "1 "), "e", source.other_title)
    for code, value in (("a", source.place), ("c", source.publisher), ("d", source.date)):
        marc = editing.set_first(marc, Field("210"), code, value)
    marc = editing.set_fields(marc, Field("300"), [source.note] if source.note else [])
    marc = editing.set_class_numbers(marc, _class_numbers(source))
    return editing.restate(draft.with_marc(marc), source.responsibility)


def _class_numbers(source: SheetDossier) -> list[str]:
    typed = source.class_number.translate(str.maketrans("；，、,", ";;;;")).split(";")
    return [number for number in map(tidy_class_number, typed) if number]


def plan_import(
    *, actor: Staff, sheet: Sheet, submit: bool = False, progress: Progress = no_progress
) -> Plan:
    plan = Plan()
    for problem in sheet.problems:
        plan.report(problem.row, problem.level, problem.message)
    for done, source in enumerate(sheet.dossiers, 1):
        planned = Planned(source, _dealt(plan, actor, source, submit))
        if earlier := _imported_before(actor, planned):
            message = _("“%(title)s” was already imported as %(number)s, so it is left out.")
            plan.report(source.row, "warning", message % {"title": source.title, "number": earlier})
            continue
        plan.dossiers.append(planned)
        errors = list(_dossier_errors(source))
        if submit and not errors and source.items:
            errors = list(_record_errors(actor, planned))
        for error in errors:
            plan.report(source.row, "error", error)
        for twin in similar.twins(source.title, [item.title for item in source.items])[:1]:
            message = _("“%(title)s” may duplicate “%(other)s”, which is already catalogued.")
            plan.report(
                source.row, "warning", message % {"title": source.title, "other": twin.record}
            )
        progress(done, len(sheet.dossiers))
    return plan


def _dealt(plan: Plan, actor: Staff, source: SheetDossier, submit: bool) -> list[list[Item]]:
    items = []
    for row in source.items:
        try:
            item = build_item(ItemText(row.title, row.responsibility, row.leaves), actor.library)
        except Refusal as refusal:
            plan.report(row.row, "error", refusal)
            continue
        items.append(item)
        if unknown := item.reading.unknown:
            message = _(
                "No reading is known for %(characters)s. Add it to the lexicon first, "
                "or import without sealing and give one in the dossier."
            )
            level = "error" if submit else "warning"
            plan.report(row.row, level, message % {"characters": "、".join(unknown)})
    return deal(items, actor.library.filing_rule)


def _imported_before(actor: Staff, planned: Planned) -> str | None:
    same = Dossier.objects.filter(source_digest=planned.digest, discarded_at=None)
    return next((each.number for each in same if each.library_id == actor.library_id), None)


def _dossier_errors(source: SheetDossier) -> Iterator[object]:
    if not source.title:
        yield _(
            "These rows have no dossier title. Add a 卷宗题名 column, or paste them into a dossier."
        )
        return
    try:
        item_text.checked_title(source.title)
    except Refusal as refusal:
        yield refusal
    for number in _class_numbers(source):
        if not is_class_number(number):
            yield _("“%(number)s” is not a class number. Type one such as I236.65.") % {
                "number": number
            }
    if parse_date(source.date) is None:
        yield _("“%(date)s” cannot be read as a date. Try 1983, 1983-1990 or 民国15年.") % {
            "date": source.date
        }


def _record_errors(actor: Staff, planned: Planned) -> Iterator[str]:
    """What would block submission, found without writing anything."""
    source, now, profile = planned.source, timezone.localtime(), Profile.of(actor.library)
    draft = described(blank_draft(profile, now), source)
    if not draft.marc.get("690"):
        yield _("“%(title)s” needs a class number to be submitted.") % {"title": source.title}
        return
    volumes = [[Part(0, *ItemText.of(item)) for item in each] for each in planned.volumes]
    title = read(source.title, words=actor.library.own_words)
    stand_in = f"{draft.marc.first('690', 'a')}/1"
    facts = Facts(title, volumes, source.height, source.width, "0", now, now, call_number=stand_in)
    for finding in check(assemble(draft, facts, profile.style), dossier=True):
        if finding.level == "error":
            yield f"{finding.tag}: {finding.message}"


@transaction.atomic
def import_plan(*, actor: Staff, plan: Plan, submit: bool = False) -> list[Dossier]:
    if plan.has_errors:
        raise Refusal(_("Nothing was imported. Put the errors right and try again."))
    Counter.take("sheet_import")  # The same file, sent twice at once, takes turns.
    fresh = [planned for planned in plan.dossiers if not _imported_before(actor, planned)]
    return [_import_one(actor, planned, submit) for planned in fresh]


def _import_one(actor: Staff, planned: Planned, submit: bool) -> Dossier:
    source = planned.source
    try:
        dossier = dossiers.open_dossier(
            actor=actor,
            title=source.title,
            height=source.height,
            width=source.width,
            items=planned.texts,
            source_digest=planned.digest,
        )
        record = Record.objects.get(dossier=dossier)
        drafting.edit_draft(actor=actor, record=record, change=lambda old: described(old, source))
        if submit:
            dossiers.seal_dossier(actor=actor, dossier=dossier)
            review.submit(actor=actor, record=record)
    except Refusal as refusal:
        message = _("Nothing was imported. Row %(row)s: %(problem)s")
        raise Refusal(message % {"row": source.row, "problem": refusal}) from None
    return dossier
