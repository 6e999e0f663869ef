"""Sending records out. Each export is kept, so that it can be had again exactly as it was."""

import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from django.db import transaction
from django.db.models import ExpressionWrapper, F, Q, QuerySet, TextField
from django.db.models.functions import Coalesce
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.cnmarc import assembly, card, formats
from catalog.cnmarc.editing import statements_in
from catalog.cnmarc.formats.lines import record_lines
from catalog.cnmarc.holdings import call_number_in, in_layout
from catalog.cnmarc.record import Marc
from catalog.models import Export, Profile, Record, Version
from catalog.models.bulk import among
from catalog.models.fields import decode_marc
from catalog.models.record import AWAITS_EXPORT, DELETION_DUE, IN_COLLECTION
from dossiers import jobs, sheets
from dossiers.base.batching import batched
from dossiers.base.refusals import Refusal
from dossiers.jobs import Progress, files, no_progress
from dossiers.models import Staff
from dossiers.services import access

Format = Export.Format

AT_A_TIME = 500
SUFFIXES = {"iso2709": "iso", "marcxml": "xml", "text": "txt", "card": "txt", "xlsx": "xlsx"}
SUFFIXES["marcxchange"] = "xml"
EXCHANGE_FORMATS = (Format.ISO2709, Format.MARCXML, Format.MARCXCHANGE, Format.TEXT)
COLUMNS = ["记录号", "索书号", "题名", "其他题名信息", "责任说明", "出版地", "出版者", "日期"]
COLUMNS += ["数量", "尺寸", "分类号", "附注", "CNMARC"]


class Choice(NamedTuple):
    """Approved records always go; the last two add to them."""

    format: str = Format.ISO2709
    encoding: str = "utf-8"
    line_breaks: bool = False
    unapproved: bool = False
    imported: bool = False


class Unwritable(Refusal):
    """One record cannot be written as asked. `link` leads to it."""

    def __init__(self, refusal: Refusal, record_id: int) -> None:
        super().__init__(refusal.args[0])
        self.link = reverse("record", args=[record_id])


def exportable(records: QuerySet[Record], choice: Choice) -> QuerySet[Record]:
    wanted = Q(approved_at__isnull=False)
    if choice.unapproved:
        wanted |= Q(pending__isnull=False)
    if choice.imported:
        wanted |= Q(batch__isnull=False)
    wanted &= IN_COLLECTION
    return records.filter(wanted | DELETION_DUE if choice.format in EXCHANGE_FORMATS else wanted)


def not_yet_exported(library_id: int) -> QuerySet[Record]:
    return Record.objects.filter(AWAITS_EXPORT, library=library_id)


def _as_text(rows: QuerySet, column: str) -> dict[int, str]:
    """Hundreds of whole records alive at once would keep the collector busy for half the time."""
    return dict(rows.values_list("pk", ExpressionWrapper(F(column), TextField())))


class _Sent(NamedTuple):
    """Filled as the file is written."""

    versions: list[int]
    deleted_records: list[int]


def _outgoing(
    ids: Sequence[int], choice: Choice, sent: _Sent, progress: Progress
) -> Iterator[tuple[int, Marc]]:
    layouts = dict(Profile.objects.values_list("library", "layout"))
    is_gb = choice.encoding != "utf-8"
    version = Coalesce("pending", "released") if choice.unapproved else F("released")
    done = 0
    for some in batched(ids, AT_A_TIME):
        rows = Record.objects.filter(pk__in=among(some)).annotate(version=version)
        columns = (
            "pk",
            "version",
            "library",
            "dossier",
            "batch__encoding",
            "dossier__deaccessioned_at",
        )
        found = {row[0]: row[1:] for row in rows.values_list(*columns)}
        wanted = [row[0] for row in found.values() if row[0]]
        frozen = _as_text(Version.objects.filter(pk__in=among(wanted)), "marc")
        originals = _as_text(rows.filter(version=None), "said")
        for pk in filter(found.__contains__, some):
            version_id, library, dossier, came_in, gone_at = found[pk]
            marc = decode_marc(frozen[version_id] if version_id else originals[pk])
            if gone_at:
                marc = assembly.as_deleted(marc, timezone.localtime(gone_at))
                sent.deleted_records.append(pk)
            elif version_id:
                sent.versions.append(version_id)
            if dossier:
                marc = in_layout(marc, layouts.get(library, Profile.Layout.F))
            # An untouched record that leaves in the encoding it came in leaves as it came.
            if version_id or came_in != ("gb18030" if is_gb else "utf-8"):
                marc = formats.declare_encoding(marc, choice.encoding)
            yield pk, marc
        done += len(some)
        progress(done, len(ids))


def _cards(records: Iterable[Marc], encoding: str) -> Iterator[bytes]:
    for marc in records:
        lines = [call_number_in(marc), *card.paragraphs(marc), *card.tracings(marc)]
        yield formats.encode_text("\n".join(filter(None, lines)) + "\n\n", encoding, marc)


def _row(marc: Marc) -> list[str]:
    def all_of(tag: str, code: str) -> str:
        return "；".join(marc.values(tag, code))

    return [
        marc.control("001"),
        call_number_in(marc),
        all_of("200", "a"),
        all_of("200", "e"),
        "；".join(statements_in(marc)),
        *(all_of("210", code) for code in "acd"),
        *(all_of("215", code) for code in "ad"),
        all_of("690", "a"),
        all_of("300", "a"),
        "\n".join(record_lines(marc)),
    ]


def _workbook(records: Iterable[Marc]) -> Iterator[bytes]:
    with tempfile.TemporaryFile() as file:
        sheets.write_workbook(file, [("书目记录", COLUMNS, map(_row, records))])
        file.seek(0)
        yield from iter(partial(file.read, files.CHUNK_BYTES), b"")


def _written(records: Iterable[tuple[int, Marc]], choice: Choice) -> Iterator[bytes]:
    """Each record is written before the next is taken, so a refusal is about the one in hand."""
    in_hand = 0

    def taken() -> Iterator[Marc]:
        nonlocal in_hand
        for pk, marc in records:
            in_hand = pk
            yield marc
            in_hand = 0

    try:
        yield from _in_format(taken(), choice)
    except Refusal as refusal:
        if not in_hand:
            raise
        raise Unwritable(refusal, in_hand) from None


def _in_format(records: Iterable[Marc], choice: Choice) -> Iterator[bytes]:
    if choice.format == Format.XLSX:
        return _workbook(records)
    if choice.format == Format.CARD:
        return _cards(records, choice.encoding)
    return formats.write_records(
        records,
        format=choice.format,
        encoding=choice.encoding,
        line_breaks=choice.line_breaks,
    )


def export_records(
    *,
    actor: Staff,
    records: QuerySet[Record],
    choice: Choice,
    progress: Progress = no_progress,
    deliver: Callable[[Iterable[bytes]], None] | None = None,
) -> Export:
    """If `deliver` fails to take the file, nothing is logged as exported."""
    access.require_member(actor, actor.library_id)
    ids = list(exportable(records, choice).values_list("pk", flat=True))
    if not ids:
        raise Refusal(_("There are no approved records to export among these."))
    sent = _Sent([], [])
    name = f"juanzong-{timezone.localtime():%Y%m%d-%H%M%S}.{SUFFIXES[choice.format]}"
    content = _written(_outgoing(ids, choice, sent, progress), choice)
    file = files.store(owner=actor, name=name, content=content)
    try:
        if deliver:
            deliver(file.stream())
    except OSError:
        file.delete()
        raise
    with transaction.atomic():
        file.is_kept = True
        file.save()
        export = Export.objects.create(
            library_id=actor.library_id,
            file=file,
            format=choice.format,
            encoding=choice.encoding,
            count=len(ids),
            exported_by=actor,
        )
    if choice.format in EXCHANGE_FORMATS:
        _mark_exported(Record.objects.filter(library=actor.library_id), sent)
    return export


def _mark_exported(own: QuerySet[Record], sent: _Sent) -> None:
    """If this is cut short, the records that it did not reach only go out once more."""

    def mark(versions: list[int]) -> None:
        holders = Version.objects.filter(pk__in=versions).values("record")
        own.filter(pk__in=holders, released__in=versions).update(exported=F("released"))

    jobs.in_turns(batched(sent.versions, AT_A_TIME), mark)
    for records in batched(sent.deleted_records, AT_A_TIME):
        own.filter(pk__in=records).update(exported=None)
