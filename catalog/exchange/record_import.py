"""Records from another system. The slow work comes first; short turns store it."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils.module_loading import import_string

from catalog.cnmarc.formats import RecordFile, read_records
from catalog.cnmarc.record import Marc
from catalog.exchange.incoming import Incoming, Remark, prepared, remarks_on, worded_remarks
from catalog.exchange.incoming import is_loose_material as is_loose_material
from catalog.exchange.problems import MOST_LISTED
from catalog.exchange.record_storing import ONE_TURN, Store, unknown_among
from catalog.exchange.record_storing import undo_import as undo_import
from catalog.exchange.record_storing import worked_on as worked_on
from catalog.models import CallNumber, ImportBatch, Record
from catalog.models.bulk import among
from catalog.models.fields import decode_marc
from dossiers import jobs
from dossiers.base.batching import Spool, batched
from dossiers.base.phrases import Phrase
from dossiers.chinese.text import clean
from dossiers.jobs import Progress, files, no_progress
from dossiers.models import Staff
from dossiers.services import access

MOST_PREVIEWED = 100
MOST_REPEATS_LISTED = 10
MOST_PHRASES = 5000
REPEAT = Phrase("Already here, so it is left out.")


@dataclass
class Report:
    encoding: str
    records: int = 0
    new: int = 0
    problems: list[dict[str, Any]] = field(default_factory=list)
    preview: list[dict[str, Any]] = field(default_factory=list)
    # By its text, each message that a page may list, in a form that any language can word.
    phrases: dict[str, object] = field(default_factory=dict, compare=False)

    @property
    def has_errors(self) -> bool:
        return any(problem["level"] == "error" for problem in self.problems)

    def add(self, record: int | None, tag: str | None, level: str, message: object) -> None:
        problem = {"record": record, "tag": tag, "level": level, "message": str(message)}
        self.problems.append(problem)
        if not isinstance(message, str) and len(self.phrases) < MOST_PHRASES:
            self.phrases[str(message)] = message

    def add_remarks(self, record: int, remarks: Iterable[Remark]) -> None:
        for remark in remarks:
            self.add(record, *remark)

    def as_json(self) -> dict[str, Any]:
        problems = sorted(self.problems, key=lambda problem: problem["record"] or 0)
        return {"records": self.records, "encoding": self.encoding, "problems": problems}

    def for_reading(self) -> list[dict[str, Any]]:
        """A file that is brought again is one remark, which leaves the others in sight."""
        problems, repeat = self.as_json()["problems"], str(REPEAT)
        others = [problem for problem in problems if problem["message"] != repeat]
        if (count := len(problems) - len(others)) <= MOST_REPEATS_LISTED:
            return list(problems)
        message = Phrase("Records that are already here, and are left out: %(count)s", count=count)
        self.phrases[str(message)] = message
        return [{"record": None, "tag": None, "level": "warning", "message": str(message)}, *others]


def _readable(file: RecordFile, report: Report) -> Iterator[tuple[int, Marc]]:
    for entry in file:
        for warning in entry.warnings:
            report.add(entry.position, None, "warning", warning)
        if entry.marc is None:
            report.add(entry.position, None, "error", entry.error)
            continue
        report.records += 1
        yield entry.position, entry.marc
    for warning in file.warnings:
        report.add(None, None, "warning", warning)


def check_file(data: bytes, progress: Progress = no_progress) -> Report:
    file = read_records(data)
    report = Report(file.encoding)
    for position, marc in _readable(file, report):
        report.add_remarks(position, remarks_on(marc))
        progress(position, max(file.expected, position))
    return report


def _checked(file: RecordFile, report: Report, progress: Progress) -> Iterator[list[Incoming]]:
    worded = Counter[str]()
    for batch in prepared(_readable(file, report), file.expected):
        for each, remarks in batch:
            if any(worded[level] < MOST_LISTED for _tag, level, _text in remarks):
                for _tag, level, phrase in worded_remarks(decode_marc(each.json)):
                    report.phrases[str(phrase)] = phrase
                    worded[level] += 1
            report.add_remarks(each.position, remarks)
            progress(each.position, max(file.expected, each.position))
        yield [each for each, _remarks in batch]


def _match(
    report: Report, others: QuerySet[Record], library_id: int, batch: list[Incoming], seen: set[str]
) -> list[Incoming]:
    unknown = {each.position for each in unknown_among(others, library_id, batch)}
    titled = others.filter(title_key__in=among(each.listing.title_key for each in batch))
    titled = titled.exclude(state=Record.State.DISCARDED)
    titles = dict(titled.values_list("title", "library__name"))
    numbered = CallNumber.objects.filter(text__in=among(each.call_number for each in batch))
    issued = dict(numbered.exclude(issued_to=None).values_list("text", "issued_to__library__name"))
    fresh = []
    for each in batch:
        is_new = each.position in unknown and each.fingerprint not in seen
        seen.add(each.fingerprint)
        if not is_new:
            report.add(each.position, "001", "warning", REPEAT)
        else:
            fresh.append(each)
            if holder := titles.get(each.listing.title):
                message = Phrase("%(library)s has a record with the same title.", library=holder)
                report.add(each.position, "200", "warning", message)
            if holder := issued.get(each.call_number):
                message = Phrase("A dossier at %(library)s has this call number.", library=holder)
                report.add(each.position, "905", "warning", message)
        if len(report.preview) < MOST_PREVIEWED:
            shown = {"position": each.position, "title": each.listing.title, "is_new": is_new}
            report.preview.append(shown | {"number": each.call_number or each.listing.class_number})
    report.new += len(fresh)
    return fresh


def import_records(
    *,
    actor: Staff,
    name: str,
    data: bytes,
    dry_run: bool = False,
    progress: Progress = no_progress,
    begun: int | None = None,
) -> Report:
    """A record with findings is still imported; one that cannot be read is only reported.

    `begun` is the batch that an earlier attempt at this import left unfinished.
    """
    access.require_member(actor, actor.library_id)
    file = read_records(data)
    report, seen = Report(file.encoding), set[str]()
    stored = ImportBatch.objects.filter(pk=begun or 0).first() or ImportBatch(
        library_id=actor.library_id,
        name=clean(name)[-255:],
        encoding=file.encoding,
        count=0,
        imported_by=actor,
    )
    others = Record.objects.exclude(batch=begun) if begun else Record.objects.all()
    store = Store(stored)

    def arguments() -> dict[str, Any]:
        return {"upload": files.store(owner=actor, name=name, content=[data]).pk, "store": True}

    with Spool(Incoming) as spool:
        for batch in _checked(file, report, progress):
            fresh = _match(report, others, actor.library_id, batch, seen)
            if not dry_run:
                for some in batched(fresh, ONE_TURN):
                    spool.add(some)
        if dry_run or not report.new:
            return report
        task = import_string("catalog.exchange.record_tasks.import_records")
        title = Phrase("Import CNMARC records")
        finished = jobs.to_be_finished(task, owner=actor, title=title, arguments=arguments)
        with finished if report.new > ONE_TURN else transaction.atomic():
            report.new = store.all(spool, report.new, progress)
    return report
