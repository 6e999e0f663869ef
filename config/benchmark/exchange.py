"""Importing and exporting ISO 2709, against bare pymarc on the same records."""

import os
import time
from collections.abc import Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

import pymarc
from django.conf import settings

from catalog.cnmarc.formats import read_records, write_records
from catalog.cnmarc.record import Marc, is_control_tag
from catalog.exchange.exporting import Choice, export_records
from catalog.exchange.record_import import import_records
from catalog.models import Record
from config.benchmark import building, memory
from config.benchmark.books import books
from config.benchmark.installation import Installation
from config.benchmark.table import Figure
from dossiers.models import Staff

LEAST_IMPORT_SHARE, LEAST_EXPORT_SHARE = 0.2, 0.5


def _file() -> Path:
    return Path(settings.DATA_FOLDER, "books.iso")


def prepare(count: int) -> int:
    building.migrate()
    building.make_teams()
    with _file().open("wb") as file:
        file.writelines(write_records(books(count), format="iso2709", encoding="utf-8"))
    return _file().stat().st_size


def _bare_reading(data: bytes) -> tuple[int, float]:
    started = time.perf_counter()
    read = sum(record is not None for record in pymarc.MARCReader(data, force_utf8=True))
    return read, time.perf_counter() - started


def _processor_seconds() -> float:
    """Of this process, and of those that it started and that have ended."""
    return sum(os.times()[:4])


def observe_import() -> dict[str, float]:
    data = _file().read_bytes()
    read, before = _bare_reading(data)
    started, spent = time.perf_counter(), _processor_seconds()
    report = import_records(actor=Staff.objects.earliest("pk"), name="books.iso", data=data)
    ended, spent = time.perf_counter(), _processor_seconds() - spent
    bare = (before + _bare_reading(data)[1]) / 2  # Before and after, in case the machine drifts.
    if not read == report.new == Record.objects.count():
        raise RuntimeError("Not every record was read and stored.")
    return {"bare": bare, "ours": ended - started, "spent": spent}


def _bare_record(marc: Marc) -> bytes:
    record = pymarc.Record(leader=marc.leader, force_utf8=True)
    for tag, indicators, subfields, data in marc.fields:
        if is_control_tag(tag):
            record.add_field(pymarc.Field(tag, data=data))
        else:
            coded = [pymarc.Subfield(code, value) for code, value in subfields]
            record.add_field(pymarc.Field(tag, pymarc.Indicators(*indicators), coded))
    return record.as_marc()


def _bare_seconds(records: Iterable[Marc]) -> float:
    """Only building and writing is timed: pymarc is handed its values ready."""
    seconds = 0.0
    with TemporaryFile() as file:
        for marc in records:
            started = time.perf_counter()
            file.write(_bare_record(marc))
            seconds += time.perf_counter() - started
    return seconds


def observe_export() -> dict[str, Any]:
    megabytes = []
    started = time.perf_counter()
    export = export_records(
        actor=Staff.objects.earliest("pk"),
        records=Record.objects.order_by("pk"),
        choice=Choice(imported=True),
        progress=lambda done, total: megabytes.append(memory.now()),
    )
    ours = time.perf_counter() - started
    data = _file().read_bytes()
    if export.file.read() != data:
        raise RuntimeError("The export differs from the file that was imported.")
    bare = _bare_seconds(entry.marc for entry in read_records(data) if entry.marc)
    return {"bare": bare, "ours": ours, "rss": megabytes}


def _speed(name: str, count: int, seen: dict[str, float], least: float) -> Figure:
    ours, bare = count / seen["ours"], count / seen["bare"]
    measured = f"{ours:,.0f} a second against pymarc's {bare:,.0f}; {ours / bare:.2f} of its speed"
    return Figure(name, measured, f"≥ {least}", ours >= bare * least)


def measure(installation: Installation, count: int) -> Iterator[Figure]:
    size = installation.call(prepare, count=count)
    imported, exported = installation.call(observe_import), installation.call(observe_export)
    name = f"Importing {count:,} records of {size / count:,.0f} bytes"
    yield _speed(name, count, imported, LEAST_IMPORT_SHARE)
    yield Figure(
        "Processor time of that import, on all cores",
        f"{imported['spent']:.1f} s against pymarc's {imported['bare']:.1f} s; "
        f"{imported['bare'] / imported['spent']:.2f} of its speed",
    )
    yield _speed(f"Exporting {count:,} records", count, exported, LEAST_EXPORT_SHARE)
    first, peak = max(exported["rss"][: max(1, len(exported["rss"]) // 10)]), max(exported["rss"])
    yield Figure(
        "Memory during that export",
        f"{first:.0f} MB in the first tenth, {peak:.0f} MB at most",
        f"flat (≤ {memory.FLAT_GROWTH}×)",
        peak <= first * memory.FLAT_GROWTH,
    )
