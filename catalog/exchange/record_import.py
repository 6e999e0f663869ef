"""Records from another system. The slow work comes first; one short transaction stores it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.db import transaction
from django.db.models import OuterRef, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.cnmarc.formats import RecordFile, read_records
from catalog.cnmarc.record import Marc
from catalog.exchange.incoming import Incoming, Remark, prepared, remarks_on
from catalog.exchange.incoming import is_loose_material as is_loose_material
from catalog.models import CallNumber, ImportBatch, Record, SearchText
from catalog.models.bulk import among, insert_rows, room_to_insert
from catalog.search import indexing
from catalog.search.terms import Columns
from catalog.services import call_numbers
from dossiers.base.batching import Spool, batched
from dossiers.base.refusals import Refusal, Stale
from dossiers.chinese.text import clean
from dossiers.jobs import Progress, no_progress
from dossiers.models import Staff
from dossiers.services import access

AT_A_TIME = 400
MOST_PREVIEWED = 100
MOST_REPEATS_LISTED = 10


@dataclass
class Report:
    encoding: str
    records: int = 0
    new: int = 0
    problems: list[dict[str, Any]] = field(default_factory=list)
    preview: list[dict[str, Any]] = field(default_factory=list)

    @property
    def has_errors(self) -> bool:
        return any(problem["level"] == "error" for problem in self.problems)

    def add(self, record: int | None, tag: str | None, level: str, message: object) -> None:
        problem = {"record": record, "tag": tag, "level": level, "message": str(message)}
        self.problems.append(problem)

    def add_remarks(self, record: int, remarks: Iterable[Remark]) -> None:
        for remark in remarks:
            self.add(record, *remark)

    def as_json(self) -> dict[str, Any]:
        problems = sorted(self.problems, key=lambda problem: problem["record"] or 0)
        return {"records": self.records, "encoding": self.encoding, "problems": problems}

    def for_reading(self) -> list[dict[str, Any]]:
        """A file that is brought again is one remark, which leaves the others in sight."""
        problems, repeat = self.as_json()["problems"], _("Already here, so it is left out.")
        others = [problem for problem in problems if problem["message"] != repeat]
        if (count := len(problems) - len(others)) <= MOST_REPEATS_LISTED:
            return list(problems)
        message = _("Records that are already here, and are left out: %(count)s") % {"count": count}
        return [{"record": None, "tag": None, "level": "warning", "message": message}, *others]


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
    for batch in prepared(_readable(file, report), file.expected):
        for each, remarks in batch:
            report.add_remarks(each.position, remarks)
            progress(each.position, max(file.expected, each.position))
        yield [each for each, _remarks in batch]


def _unknown(
    records: QuerySet[Record], library_id: int, batch: Sequence[Incoming]
) -> list[Incoming]:
    """A library has a record already if it has the same content, or the same 001 and title."""
    same_content = records.filter(fingerprint__in=among(each.fingerprint for each in batch))
    same_number = records.filter(control_number__in=among(each.control_number for each in batch))
    contents = set(same_content.values_list("library", "fingerprint"))
    numbers = set(
        same_number.exclude(control_number="").values_list("library", "control_number", "title")
    )
    return [
        each
        for each in batch
        if (library_id, each.fingerprint) not in contents
        and (library_id, each.control_number, each.listing.title) not in numbers
    ]


def _match(
    report: Report, library_id: int, batch: list[Incoming], seen: set[str]
) -> list[Incoming]:
    unknown = {each.position for each in _unknown(Record.objects.all(), library_id, batch)}
    titled = Record.objects.filter(title_key__in=among(each.listing.title_key for each in batch))
    titled = titled.exclude(state=Record.State.DISCARDED)
    titles = dict(titled.values_list("title", "library__name"))
    numbered = CallNumber.objects.filter(text__in=among(each.call_number for each in batch))
    issued = dict(numbered.exclude(issued_to=None).values_list("text", "issued_to__library__name"))
    fresh = []
    for each in batch:
        is_new = each.position in unknown and each.fingerprint not in seen
        seen.add(each.fingerprint)
        if not is_new:
            report.add(each.position, "001", "warning", _("Already here, so it is left out."))
        else:
            fresh.append(each)
            if holder := titles.get(each.listing.title):
                message = _("%(library)s has a record with the same title.")
                report.add(each.position, "200", "warning", message % {"library": holder})
            if holder := issued.get(each.call_number):
                message = _("A dossier at %(library)s has this call number.")
                report.add(each.position, "905", "warning", message % {"library": holder})
        if len(report.preview) < MOST_PREVIEWED:
            shown = {"position": each.position, "title": each.listing.title, "is_new": is_new}
            report.preview.append(shown | {"number": each.call_number or each.listing.class_number})
    report.new += len(fresh)
    return fresh


def import_records(
    *, actor: Staff, name: str, data: bytes, dry_run: bool = False, progress: Progress = no_progress
) -> Report:
    """A record with findings is still imported; one that cannot be read is only reported."""
    access.require_member(actor, actor.library_id)
    file = read_records(data)
    report, seen = Report(file.encoding), set[str]()
    earlier_imports = _imports_in(actor.library_id)
    with Spool(Incoming) as spool:
        for batch in _checked(file, report, progress):
            fresh = _match(report, actor.library_id, batch, seen)
            if not dry_run:
                spool.add(fresh)
        if report.new and not dry_run:
            stored = ImportBatch(
                library_id=actor.library_id,
                name=clean(name)[-255:],
                encoding=file.encoding,
                count=0,
                imported_by=actor,
            )
            with room_to_insert():
                report.new = _store(stored, spool, earlier_imports)
    return report


def _imports_in(library_id: int) -> int:
    return ImportBatch.objects.filter(library=library_id).count()


@transaction.atomic
def _store(stored: ImportBatch, batches: Iterable[list[Incoming]], earlier_imports: int) -> int:
    call_numbers.take_turn()
    was_overtaken = _imports_in(stored.library_id) != earlier_imports
    stored.save()
    others = Record.objects.exclude(batch=stored)
    for batch in batches:
        fresh = _unknown(others, stored.library_id, batch) if was_overtaken else batch
        _insert(stored, fresh)
        stored.count += len(fresh)
    if stored.count:
        stored.save()
    else:
        stored.delete()
    return stored.count


def _insert(stored: ImportBatch, batch: list[Incoming]) -> None:
    like = Record(
        library_id=stored.library_id,
        batch_id=stored.pk,
        state=Record.State.IMPORTED,
        cataloguer_id=stored.imported_by_id,
        created_at=stored.imported_at,
        changed_at=stored.imported_at,
    )
    own = ("said", "fingerprint", "control_number", "call_number")
    rows = [
        (each.json, each.fingerprint, each.control_number, each.call_number, *each.listing[:-1])
        for each in batch
    ]
    ids = insert_rows(like, (*own, *indexing.Listing._fields[:-1]), rows)
    texts = [(pk, *each.listing.search) for pk, each in zip(ids, batch, strict=True)]
    insert_rows(SearchText(), ("record", *Columns._fields), texts)
    taken = sorted({each.call_number for each in batch} - {""})
    CallNumber.objects.bulk_create(map(call_numbers.unsaved, taken), ignore_conflicts=True)
    indexing.store_names({text: key for each in batch for text, key in each.names.items()})


def worked_on(batch: ImportBatch | OuterRef) -> QuerySet[Record]:
    """The records that keep an import from being undone."""
    return Record.objects.filter(batch=batch).exclude(released=None)


@transaction.atomic
def undo_import(*, actor: Staff, batch: ImportBatch) -> None:
    access.require_member(actor, batch.library_id)
    batch.refresh_from_db(from_queryset=ImportBatch.objects.select_for_update(no_key=True))
    if batch.undone_at:
        raise Stale(_("This import has already been undone."))
    ids = list(batch.records.select_for_update().values_list("pk", flat=True))
    if touched := worked_on(batch).first():
        message = _("This import cannot be undone, because “%(title)s” has been worked on since.")
        raise Refusal(message % {"title": touched.title})
    call_numbers.take_turn()
    for some in batched(ids, AT_A_TIME):
        Record.objects.filter(pk__in=some).only("pk").delete()
    in_use = Record.objects.exclude(call_number="").values("call_number")
    CallNumber.objects.filter(issued_to=None).exclude(text__in=in_use).delete()
    batch.undone_at = timezone.now()
    batch.save()
