"""Records from another system. The slow work comes first; one short transaction stores it."""

import hashlib
import pickle
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import IO, Any, NamedTuple

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.cnmarc.checks import check
from catalog.cnmarc.formats import RecordFile, read_records
from catalog.cnmarc.record import Marc
from catalog.models import CallNumber, ImportBatch, Record, SearchText
from catalog.models.bulk import insert_rows
from catalog.models.fields import encode_marc
from catalog.search import indexing
from catalog.search.terms import Columns
from catalog.services import call_numbers
from catalog.shelving.call_numbers import call_number_in
from dossiers import access
from dossiers.batching import batched
from dossiers.chinese.text import clean
from dossiers.jobs import Progress, no_progress
from dossiers.models import Staff
from dossiers.refusals import Refusal, Stale

AT_A_TIME = 400
MOST_PREVIEWED = 100


class Incoming(NamedTuple):
    position: int
    json: str
    fingerprint: str
    control_number: str
    call_number: str
    listing: indexing.Listing
    names: dict[str, bool]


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

    def as_json(self) -> dict[str, Any]:
        problems = sorted(self.problems, key=lambda problem: problem["record"] or 0)
        return {"records": self.records, "encoding": self.encoding, "problems": problems}


def is_loose_material(marc: Marc) -> bool:
    """By its extent and its call number, as 零散资料整理与编目规范 table 1 has them."""
    extent = marc.first("215", "a")
    has_own_layout = "/" in marc.first("905", "f") or not marc.get("905")
    return "卷(" in extent and has_own_layout and not marc.get("010")


def _checked(file: RecordFile, report: Report, progress: Progress) -> Iterator[tuple[int, Marc]]:
    for entry in file:
        for warning in entry.warnings:
            report.add(entry.position, None, "warning", warning)
        if entry.marc is None:
            report.add(entry.position, None, "error", entry.error)
            continue
        report.records += 1
        for finding in check(entry.marc, dossier=is_loose_material(entry.marc)):
            report.add(
                entry.position, finding.tag, finding.level, f"{finding.message}（{finding.source}）"
            )
        progress(entry.position, max(file.expected, entry.position))
        yield entry.position, entry.marc
    for warning in file.warnings:
        report.add(None, None, "warning", warning)


def check_file(data: bytes, progress: Progress = no_progress) -> Report:
    file = read_records(data)
    report = Report(file.encoding)
    for _record in _checked(file, report, progress):
        pass
    return report


def _incoming(position: int, marc: Marc) -> Incoming:
    json = encode_marc(marc)
    content = json[json.index('",') :]  # Without the leader, whose lengths vary with the encoding.
    call_number = call_number_in(marc)[: indexing.KEY_LENGTH]
    return Incoming(
        position,
        json,
        hashlib.sha256(content.encode()).hexdigest()[:32],
        marc.control("001")[: indexing.KEY_LENGTH],
        call_number,
        indexing.listing(marc, call_number),
        indexing.names_in(marc),
    )


def _unknown(library_id: int, batch: Sequence[Incoming]) -> list[Incoming]:
    """A library has a record already if it has the same content, or the same 001 and title."""
    records = Record.objects.order_by()
    same_content = records.filter(fingerprint__in=[each.fingerprint for each in batch])
    same_number = records.filter(control_number__in=[each.control_number for each in batch])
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
    unknown = {each.position for each in _unknown(library_id, batch)}
    titled = Record.objects.filter(title_key__in={each.listing.title_key for each in batch})
    titles = set(titled.exclude(state=Record.State.DISCARDED).values_list("title", flat=True))
    numbered = CallNumber.objects.filter(text__in={each.call_number for each in batch})
    issued = set(numbered.exclude(issued_to=None).values_list("text", flat=True))
    fresh = []
    for each in batch:
        is_new = each.position in unknown and each.fingerprint not in seen
        seen.add(each.fingerprint)
        if not is_new:
            report.add(each.position, "001", "warning", _("Already here, so it is left out."))
        else:
            fresh.append(each)
            if each.listing.title in titles:
                report.add(each.position, "200", "warning", _("A record here has the same title."))
            if each.call_number in issued:
                report.add(each.position, "905", "warning", _("A dossier has this call number."))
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
    with tempfile.TemporaryFile() as spool:
        for read in batched(_checked(file, report, progress), AT_A_TIME):
            fresh = _match(report, actor.library_id, [_incoming(*each) for each in read], seen)
            if not dry_run:
                pickle.dump(fresh, spool)
        if report.new and not dry_run:
            report.new = _store(actor, clean(name)[-255:], file.encoding, _unspooled(spool))
    return report


def _unspooled(spool: IO[bytes]) -> Iterator[list[Incoming]]:
    end = spool.tell()
    spool.seek(0)
    while spool.tell() < end:
        yield pickle.load(spool)


@transaction.atomic
def _store(actor: Staff, name: str, encoding: str, batches: Iterator[list[Incoming]]) -> int:
    call_numbers.take_turn()
    stored = ImportBatch.objects.create(
        library_id=actor.library_id, name=name, encoding=encoding, count=0, imported_by=actor
    )
    for batch in batches:
        fresh = _unknown(actor.library_id, batch)  # Again: another import may have finished.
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
    indexing.remember_names({text: kind for each in batch for text, kind in each.names.items()})


@transaction.atomic
def undo_import(*, actor: Staff, batch: ImportBatch) -> None:
    access.require_member(actor, batch.library_id)
    batch.refresh_from_db(from_queryset=ImportBatch.objects.select_for_update(no_key=True))
    if batch.undone_at:
        raise Stale(_("This import has already been undone."))
    ids = list(batch.records.select_for_update().values_list("pk", flat=True))
    if touched := batch.records.exclude(released=None).first():
        message = _("This import cannot be undone, because “%(title)s” has been worked on since.")
        raise Refusal(message % {"title": touched.title})
    call_numbers.take_turn()
    for some in batched(ids, AT_A_TIME):
        Record.objects.filter(pk__in=some).only("pk").delete()
    in_use = Record.objects.exclude(call_number="").values("call_number")
    CallNumber.objects.filter(issued_to=None).exclude(text__in=in_use).delete()
    batch.undone_at = timezone.now()
    batch.save()
