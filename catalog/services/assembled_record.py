"""A record as it stands now, with all that follows from it worked out once."""

import hashlib
from datetime import datetime
from functools import cached_property

from django.utils import timezone

from catalog.cnmarc import assembly
from catalog.cnmarc.agency import changed_by
from catalog.cnmarc.card import Part
from catalog.cnmarc.checks import Finding, Fix, check
from catalog.cnmarc.checks.open_guesses import with_guesses
from catalog.cnmarc.draft import said_part
from catalog.cnmarc.guesses import FieldGuess, draft_guesses
from catalog.cnmarc.record import PINYIN_TAGS, Marc
from catalog.models import Profile, Record
from catalog.services import call_numbers
from dossiers.chinese.readings import Reading
from dossiers.chinese.text import has_han
from dossiers.models import Dossier
from dossiers.services.contents import VolumeContents, contents_of


def parts_of(contents: list[VolumeContents]) -> list[list[Part]]:
    return [
        [Part(item.number, item.title, item.responsibility, item.leaves) for item, _ in each.lines]
        for each in contents
    ]


def finding_key(finding: Finding) -> str:
    """Names a finding between the page that shows it and the click that fixes it."""
    fix = finding.fix
    identity = (finding.code, fix and (fix.before, fix.after))
    return hashlib.sha256(repr(identity).encode()).hexdigest()[:16]


class AssembledRecord:
    def __init__(self, record: Record, contents: list[VolumeContents] | None = None) -> None:
        self.record = record
        self.dossier = record.dossier
        if contents is not None:
            self.contents = contents

    @cached_property
    def profile(self) -> Profile:
        return Profile.of(self.record.library)

    @cached_property
    def contents(self) -> list[VolumeContents]:
        return contents_of(self.dossier) if self.dossier else []

    @cached_property
    def volumes(self) -> list[list[Part]]:
        return parts_of(self.contents)

    @cached_property
    def call_number(self) -> call_numbers.Proposal:
        if not self.dossier:
            return call_numbers.Proposal(self.record.call_number, is_held=True)
        return call_numbers.propose(self.record, self.dossier.reading, self.profile)

    @cached_property
    def marc(self) -> Marc:
        record, dossier = self.record, self.dossier
        changed = timezone.localtime(record.changed_at)
        if not dossier:
            if not record.edited_by_id:
                return record.said
            return assembly.stamped(self._as_edited(changed), changed, was_approved=True)
        # A dossier made from another library's record has a new 001, which has not gone out.
        released_as = record.released.marc.control("001") if record.released else None
        facts = assembly.Facts(
            title=dossier.reading,
            volumes=self.volumes,
            height=dossier.height,
            width=dossier.width,
            control_number=record.control_number,
            created=timezone.localtime(record.created_at),
            changed=changed,
            was_approved=released_as == record.control_number,
            call_number=self.call_number.text,
            number_from_title=self.call_number.from_title,
        )
        missing = [
            item.title for each in self.contents for item, _ in each.lines if item.is_missing
        ]
        return assembly.assemble(record.draft, facts, self.profile.style, missing)

    def _as_edited(self, changed: datetime) -> Marc:
        """Another agency's record names us in 801, unless every edit has been undone."""
        said, released = self.record.said, self.record.released
        if released and released.number == 0 and released.said == said:
            return said
        return changed_by(said, self.profile.country, self.record.library.code, changed)

    @cached_property
    def guesses(self) -> list[FieldGuess]:
        """Another library's record says what it says, so only a dossier's has any."""
        return draft_guesses(self.record.draft, self.profile.style) if self.dossier else []

    @cached_property
    def findings(self) -> list[Finding]:
        """Each fix is put in terms of the draft, or dropped if the draft is not where it lies."""
        found = check(self.marc, dossier=self.dossier is not None)
        if self.dossier:
            found = with_guesses(found, self.guesses, self._readings(self.dossier))
        return [each._replace(fix=self._on_draft(each.fix)) if each.fix else each for each in found]

    def _readings(self, dossier: Dossier) -> list[tuple[str, Reading]]:
        """Those that the record spells out in `$9`."""
        if not self.profile.pinyin:
            return []
        title = dossier.read_in(self.record.library)._replace(syllables=tuple(dossier.syllables))
        return [("200", title), *self.headings]

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.level == "error"]

    @property
    def is_unclassed(self) -> bool:
        return self.record.said.get("690") is None

    @cached_property
    def headings(self) -> list[tuple[str, Reading]]:
        """Each title and name of a dossier's draft, with its tag."""
        draft = self.record.draft
        return [
            (field.tag, assembly.reading_of(field.tag, text, draft, self.profile.style))
            for field in (draft.marc.all(*PINYIN_TAGS) if self.dossier else ())
            for text in field.values("a")
            if has_han(text)
        ]

    def _on_draft(self, fix: Fix) -> Fix | None:
        said = self.record.said
        before, after = fix.before, fix.after
        if self.dossier:
            before, after = (field and said_part(field) for field in (before, after))
            if before == after or (fix.before and not before):
                return None
            if before and before.tag in ("102", "210"):  # These differ once assembled.
                before = said.get(before.tag)
        if before and before not in said.fields:
            return None
        return fix._replace(before=before, after=after)
