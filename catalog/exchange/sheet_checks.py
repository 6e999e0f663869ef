"""All that could go wrong with a listed dossier, or is guessed, found without writing anything."""

from dataclasses import replace

from django.utils import timezone

from catalog.cnmarc.assembly import Facts, assemble
from catalog.cnmarc.card import Part
from catalog.cnmarc.checks import check
from catalog.cnmarc.draft import Draft
from catalog.cnmarc.guesses import date_from_items, draft_guesses
from catalog.exchange.sheet_plan import (
    MOST_ITEMS_IN_A_TURN,
    Plan,
    Planned,
    class_numbers,
    described,
)
from catalog.models import Profile
from catalog.services.dossier_sync import blank_draft
from catalog.shelving.classes import is_class_number
from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal
from dossiers.chinese.doubts import open_doubts, reading_guesses
from dossiers.chinese.readings import Reading
from dossiers.models import Item, Library
from dossiers.services.arranging import deal
from dossiers.services.dealt import described_dossier
from dossiers.services.items import build_item
from dossiers.sheets import SheetItem


class Checker:
    def __init__(self, plan: Plan, library: Library, *, submit: bool) -> None:
        self.plan, self.library, self.submit = plan, library, submit
        self.profile, self.now = Profile.of(library), timezone.localtime()
        self.style, self.blank = self.profile.style, blank_draft(self.profile, self.now)

    def deal_items(self, planned: Planned) -> None:
        rows, items = [], []
        for row in planned.source.items:
            if text := self.plan.checked(row):
                rows.append(row)
                items.append(build_item(text, self.library))
        self._check_readings(rows, items, is_sealed=self.submit and not planned.target)
        planned.volumes = deal(items, self.library.filing_rule)

    def _check_readings(self, rows: list[SheetItem], items: list[Item], *, is_sealed: bool) -> None:
        readings = [item.read_in(self.library) for item in items]
        all_doubts = open_doubts(readings, self.library.filing_rule)
        for row, reading, doubts in zip(rows, readings, all_doubts, strict=True):
            for doubt in doubts:
                self.plan.warn_of(row, doubt.guess)
            if reading.unknown:
                message = Phrase(
                    "No reading is known for %(characters)s. Add it to the lexicon first, "
                    "or import without sealing and give one in the dossier.",
                    characters="、".join(reading.unknown),
                )
                self.plan.say(row, "error" if is_sealed else "warning", message)

    def describe(self, planned: Planned) -> None:
        source = planned.source
        try:
            title = self._title(planned)
        except Refusal as refusal:
            self.plan.say(source, "error", refusal.args[0])
            return
        wrong = [number for number in class_numbers(source) if not is_class_number(number)]
        for number in wrong:
            message = Phrase(
                "“%(number)s” is not a class number. Type one such as I236.65.", number=number
            )
            self.plan.say(source, "error", message)
        if not source.date and any(item.date for item in source.items):
            proposed = date_from_items(item.date for item in source.items)
            self.plan.warn_of(source, proposed)
            planned.source = replace(source, date=proposed.value)
        planned.draft = draft = described(self.blank, planned.source)
        guesses = [each.guess for each in draft_guesses(draft, self.style)]
        for guess in (*reading_guesses(title), *guesses):
            self.plan.warn_of(source, guess)
        if self.submit and not wrong and source.items:
            self._check_record(planned, draft, title)

    def _title(self, planned: Planned) -> Reading:
        source = planned.source
        if not source.title:
            raise Refusal(
                Phrase(
                    "These rows have no dossier title. Give one, add a 卷宗题名 column, "
                    "or import them onto the sorting table."
                )
            )
        dossier = described_dossier(self.library, source.title, source.height, source.width)
        return dossier.read_in(self.library)

    def _check_record(self, planned: Planned, draft: Draft, title: Reading) -> None:
        """What would block submission."""
        source = planned.source
        if not draft.marc.get("690"):
            message = Phrase(
                "“%(title)s” needs a class number to be submitted.", title=source.title
            )
            self.plan.say(source, "error", message)
            return
        if planned.is_large:
            message = Phrase(
                "“%(title)s” has over %(most)s items, so it is imported unsealed. "
                "Check it, and seal it on its own page.",
                title=source.title,
                most=MOST_ITEMS_IN_A_TURN,
            )
            self.plan.say(source, "warning", message)
            return
        volumes = [
            [Part(0, i.title, i.responsibility, i.leaves) for i in v] for v in planned.volumes
        ]
        stand_in = f"{draft.marc.first('690', 'a')}/1"
        now = self.now
        facts = Facts(
            title, volumes, source.height, source.width, "0", now, now, call_number=stand_in
        )
        for finding in check(assemble(draft, facts, self.style), dossier=True):
            if finding.level == "error":
                message = Phrase("%(tag)s: %(message)s", tag=finding.tag, message=finding.message)
                self.plan.say(source, "error", message)
