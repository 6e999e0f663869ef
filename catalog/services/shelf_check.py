"""Checking a shelf: the dossiers as they were scanned, against the order of their call numbers."""

import re
from bisect import bisect_right
from collections import Counter
from dataclasses import dataclass, field
from typing import Literal

from django.db.models import Count, QuerySet

from catalog.models import Record
from catalog.services.on_shelf import on_shelf_by_record
from catalog.shelving.call_numbers import shelf_key
from dossiers.chinese.text import half_width

MOST_SCANS, MOST_MISSING = 900, 200
# A dossier at one end, with more than this missing beside it, has strayed from another shelf.
_WIDEST_GAP_AT_AN_END = 20
_NUMBER = re.compile(r"JZ[0-9]{6,10}")
_AFTER_ANY_KEY = "\U0010ffff"

Verdict = Literal[
    "right", "misplaced", "stray", "twice", "unknown", "foreign", "gone", "unnumbered"
]


@dataclass
class Scan:
    """A misplaced dossier belongs after `follows`, or first. `absent` counts unscanned volumes."""

    position: int
    code: str
    record: Record | None
    verdict: Verdict = "right"
    call_number: str = ""
    follows: "Scan | None" = None
    absent: int = 0

    @property
    def key(self) -> str:
        return self.record.shelf_key if self.record else ""

    @property
    def is_fault(self) -> bool:
        return bool(self.absent) or self.verdict not in ("right", "twice")


@dataclass
class Outcome:
    scans: list[Scan]
    missing: list[tuple[Record, str]] = field(default_factory=list)
    missing_count: int = 0

    @property
    def faults(self) -> list[Scan]:
        return [scan for scan in self.scans if scan.is_fault]


def codes_in(text: str) -> list[str]:
    """A cover's barcode or its QR code, or a number typed without its JZ."""
    codes = []
    for word in half_width(text).upper().split():
        codes += _NUMBER.findall(word) or [f"JZ{word:0>6}" if word.isdecimal() else word]
    return codes


def check_shelf(library_id: int, codes: list[str], first: str = "", last: str = "") -> Outcome:
    """`first` and `last` are call numbers or classes. Without them, the scans give the range."""
    scans, volumes = _identified(library_id, codes)
    low = shelf_key(first) if first else ""
    high = (shelf_key(last) if last else "") + _AFTER_ANY_KEY
    for scan in scans:
        if scan.verdict == "right" and not low <= scan.key <= high:
            scan.verdict = "stray"
    in_order = _longest_in_order([scan for scan in scans if scan.verdict == "right"])
    unseen = _expected(library_id).exclude(pk__in=volumes)
    _drop_strays(
        in_order, unseen, ends=[end for end, given in ((0, first), (-1, last)) if not given]
    )
    _place(scans, in_order)
    _count_volumes(scans, volumes)
    if in_order or (first and last):
        keys = (low if first else in_order[0].key, high if last else in_order[-1].key)
        missing = unseen.filter(shelf_key__range=keys).order_by("shelf_key")
        listed = list(missing.select_related("dossier").defer("said")[:MOST_MISSING])
        numbers = on_shelf_by_record(listed)
        count = len(listed) if len(listed) < MOST_MISSING else missing.count()
        return Outcome(scans, [(record, numbers[record.pk]) for record in listed], count)
    return Outcome(scans)


def _expected(library_id: int) -> QuerySet[Record]:
    shelved = Record.objects.filter(library=library_id, dossier__isnull=False)
    return shelved.filter(dossier__deaccessioned_at=None).exclude(call_number="")


def _identified(library_id: int, codes: list[str]) -> tuple[list[Scan], dict[int, int]]:
    """Also each record's count of volumes, which all bear one barcode."""
    wanted = Record.objects.filter(dossier__number__in=set(codes)).select_related("dossier")
    records = list(wanted.defer("said").annotate(volumes=Count("dossier__volumes")))
    by_code = {record.dossier.number: record for record in records if record.dossier}
    numbers, seen = on_shelf_by_record(records), Counter[str]()
    scans = []
    for position, code in enumerate(codes, 1):
        record = by_code.get(code)
        scan = Scan(position, code, record, call_number=numbers[record.pk] if record else "")
        seen[code] += 1
        if not (record and record.dossier):
            scan.verdict = "unknown"
        elif seen[code] > record.volumes:
            scan.verdict = "twice"
        elif record.library_id != library_id:
            scan.verdict = "foreign"
        elif record.dossier.deaccessioned_at or record.dossier.discarded_at:
            scan.verdict = "gone"
        elif not scan.call_number:
            scan.verdict = "unnumbered"
        scans.append(scan)
    return scans, {record.pk: record.volumes for record in records}


def _longest_in_order(scans: list[Scan]) -> list[Scan]:
    """Those that can stay where they are, so that the fewest need moving."""
    ends: list[Scan] = []
    before: dict[int, Scan | None] = {}
    for scan in scans:
        length = bisect_right(ends, scan.key, key=lambda each: each.key)
        before[scan.position] = ends[length - 1] if length else None
        ends[length : length + 1] = [scan]
    run, each = [], ends[-1] if ends else None
    while each:
        run.append(each)
        each = before[each.position]
    return run[::-1]


def _drop_strays(in_order: list[Scan], unseen: QuerySet[Record], ends: list[int]) -> None:
    for end in ends:
        if len(in_order) > 2:
            pair = in_order[-2:] if end else in_order[:2]
            between = unseen.filter(shelf_key__range=(pair[0].key, pair[1].key))
            if between[_WIDEST_GAP_AT_AN_END:].exists():
                in_order.pop(end).verdict = "stray"


def _place(scans: list[Scan], in_order: list[Scan]) -> None:
    staying = {scan.position for scan in in_order}
    for scan in scans:
        if scan.verdict == "right" and scan.position not in staying:
            place = bisect_right(in_order, scan.key, key=lambda each: each.key)
            scan.verdict, scan.follows = "misplaced", in_order[place - 1] if place else None


def _count_volumes(scans: list[Scan], volumes: dict[int, int]) -> None:
    here = [scan for scan in scans if scan.verdict in ("right", "misplaced")]
    seen = Counter(scan.code for scan in here)
    for scan in {scan.code: scan for scan in here}.values():
        scan.absent = volumes[scan.record.pk] - seen[scan.code] if scan.record else 0
