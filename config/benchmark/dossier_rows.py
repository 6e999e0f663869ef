"""The rows that the services would write for a plan, worked out without the database."""

from collections.abc import Iterator, Sequence
from copy import copy
from decimal import Decimal
from typing import Any, NamedTuple

from django.db.models import Model

from catalog.models import Decision, Profile, Record, SearchText, Version
from catalog.search import indexing
from catalog.services import call_numbers, names
from catalog.services.assembled_record import AssembledRecord
from catalog.services.dossier_sync import blank_draft
from config.benchmark.plans import ITEMS_EACH, SENT_TO_REVIEW, Plan, State
from dossiers.models import Dossier, Event, Item, Library, Staff, Volume
from dossiers.services.arranging import deal
from dossiers.services.contents import VolumeContents, numbered
from dossiers.services.items import history_details

HEIGHT = Decimal(31)
RETURN_COMMENT = "请核对分类号。"


class Team(NamedTuple):
    library: Library
    supervisor: Staff
    cataloguers: Sequence[Staff]


class DossierRows:
    """A dossier, its record and its version all take the plan's id."""

    def __init__(self, plan: Plan, team: Team) -> None:
        self.plan, self.team = plan, team
        self.actor = team.cataloguers[plan.cataloguer].pk
        self.rows: list[Model] = []
        self.names: list[names.Entry] = []
        dossier = self._dossier()
        contents = list(self._contents())
        self._seal(dossier, contents)
        self._catalogue(dossier, contents)

    def _note(self, action: str, actor: int | None = None, **details: Any) -> None:
        # By position, as Django itself makes rows in bulk.
        values: Any = (None, self.plan.pk, actor or self.actor, self.plan.made_at, action, details)
        self.rows.append(Event(*values))  # type: ignore[misc, unused-ignore]

    def _dossier(self) -> Dossier:
        plan, library = self.plan, self.team.library
        dossier = Dossier(
            id=plan.pk,
            library_id=library.pk,
            number=f"JZ{plan.pk:06}",
            height=HEIGHT,
            opened_by_id=self.actor,
            opened_at=plan.made_at,
        )
        dossier.retitle(plan.title, library)
        self.rows.append(dossier)
        self._note("opened", title=dossier.title)
        return dossier

    def _contents(self) -> Iterator[VolumeContents]:
        plan, library, items = self.plan, self.team.library, []
        blank = Item(dossier_id=plan.pk, entered_by_id=self.actor, entered_at=plan.made_at)
        for title, responsibility, leaves in plan.items:
            item = copy(blank)  # Much quicker than making one.
            item.title, item.responsibility, item.leaves = title, responsibility, leaves
            item.keep_reading(item.read_in(library))
            items.append(item)
            self._note("item_entered", None, **history_details(item))
        for number, dealt in enumerate(deal(items, library.filing_rule), 1):
            volume = Volume(id=plan.pk * ITEMS_EACH + number, dossier_id=plan.pk, number=number)
            for place, item in enumerate(dealt, 1):
                item.volume_id, item.number = volume.pk, place
            self.rows.append(volume)
            yield VolumeContents(volume, numbered(dealt))
        self.rows += items

    def _seal(self, dossier: Dossier, contents: list[VolumeContents]) -> None:
        plan = self.plan
        if plan.state == State.DISCARDED:
            dossier.discarded_at, dossier.revision = plan.made_at, 1
            self._note("discarded")
        elif plan.state != State.UNSEALED:
            dossier.sealed_at, dossier.revision = plan.made_at, 1
            self._note("sealed", items=ITEMS_EACH, leaves=sum(each.leaves for each in contents))
        for volume, lines in contents if plan.is_printed else ():
            volume.cover, volume.items_on_cover = Volume.Cover.PRINTED, len(lines)
            self._note("cover_printed", volume=volume.number)

    def _catalogue(self, dossier: Dossier, contents: list[VolumeContents]) -> None:
        plan = self.plan
        record = Record(
            id=plan.pk,
            library=self.team.library,
            dossier=dossier,
            state=plan.state,
            cataloguer_id=self.actor,
            created_at=plan.made_at,
            changed_at=plan.made_at,
            control_number=plan.control_number,
            call_number=plan.call_number,
        )
        work = AssembledRecord(record, contents)
        work.profile = Profile(library=self.team.library)
        record.draft = blank_draft(work.profile, plan.made_at)
        if plan.said:
            record.said = record.said.without("200").adding(*plan.said)
            record.edited_by_id = self.actor
            self._note("record_edited")
        if plan.state in SENT_TO_REVIEW:
            self._review(record, self._submit(work))
        listed = indexing.listing_of(record, contents, [each for _tag, each in work.headings])
        record.title, record.class_number, record.title_key, record.shelf_key, search = listed
        self.rows += [record, SearchText(record_id=record.pk, **search._asdict())]

    def _submit(self, work: AssembledRecord) -> Version:
        plan = self.plan
        work.call_number = call_numbers.Proposal(plan.call_number)
        taken = call_numbers.unsaved(plan.call_number)
        taken.issued_to_id, taken.running = plan.pk, None
        version = Version(
            id=plan.pk,
            record_id=plan.pk,
            number=1,
            marc=work.marc,
            contents=work.volumes,
            warnings=len(work.findings),
            submitted_by_id=self.actor,
            edited_by_id=self.actor,
            submitted_at=plan.made_at,
        )
        version.draft = work.record.draft
        self.rows += [taken, version]
        self.names = names.entries_in(work.marc)
        self._note("submitted", version=1, call_number=plan.call_number)
        return version

    def _review(self, record: Record, version: Version) -> None:
        plan, supervisor = self.plan, self.team.supervisor.pk
        if plan.state == State.SUBMITTED:
            record.pending_id = plan.pk
            return
        decision = Decision(
            version_id=plan.pk,
            outcome=plan.state,
            decided_by_id=supervisor,
            decided_at=plan.made_at,
        )
        self.rows.append(decision)
        if plan.state == State.RETURNED:
            decision.reason, decision.comment = Decision.Reason.OTHER, RETURN_COMMENT
            self._note("returned", supervisor, version=1, comment=RETURN_COMMENT)
            return
        record.released, record.approved_at = version, plan.made_at
        record.exported_id = plan.pk if plan.is_exported else None
        self._note("approved", supervisor, version=1)
