"""Many desks at once against one server, while a batch of covers prints."""

import re
import sys
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from io import BytesIO
from itertools import cycle
from typing import NamedTuple
from urllib.parse import urlencode

from django.db import connection
from pypdf import PdfReader

from catalog.models import Record
from config.benchmark import memory, subjects
from config.benchmark.desk import Answer, Desk, Failure
from config.benchmark.installation import Installation
from config.benchmark.latency import p95
from config.benchmark.table import Figure
from config.benchmark.visits import Visits
from config.benchmark.words import CLASSES, TOPICS
from dossiers.models import Dossier

MOST_MEGABYTES = 300
MOST_REQUESTS_EACH = 1000
PRINTING_SECONDS = 600
ITEMS_BEFORE_SEALING = 4

Write = tuple[str, str]  # A dossier's number, and what the server said that it now has.


class Pace(NamedTuple):
    """The seconds that a desk pauses before each request, and the wait that it can expect."""

    shortest: float
    longest: float
    most_milliseconds: int | None = None


HURRIED, HUMAN = Pace(0, 1), Pace(2, 8, 300)


class Shift:
    """One desk's work: dossiers from opening to submission, and looking things up between."""

    def __init__(self, visits: Visits, shared: str) -> None:
        self.visits, self.desk, self.words, self.shared = visits, visits.desk, visits.words, shared
        self.acknowledged: list[Write] = []
        self.waits: list[float] = []
        self.errors: list[str] = []

    def work(self, until: float, pace: Pace = HURRIED) -> None:
        steps = self._steps()
        time.sleep(self.words.uniform(0, pace.shortest * 2))  # So that they do not begin in step.
        for _ in range(MOST_REQUESTS_EACH):
            time.sleep(self.words.uniform(pace.shortest, pace.longest))
            if time.monotonic() > until:
                return
            try:
                self.waits.append(next(steps).seconds)
            except (Failure, OSError, HTTPException) as error:
                self.errors.append(repr(error))
                steps = self._steps()

    def _steps(self) -> Iterator[Answer]:
        while True:
            for answer in self._one_dossier():
                yield answer
                if self.words.random() < 0.5:
                    yield self.words.choice(list(self.visits.reads().values()))()

    def _one_dossier(self) -> Iterator[Answer]:
        topic = self.words.choice(TOPICS)
        title = self.words.title(topic)
        form = {"title": title, "grouping": "theme", "container": "folder", "height": 31}
        opened = self.desk.submit("/dossiers/new/", form)
        page, number = opened.location, _found(r"JZ\d+", opened.location)
        yield self._noted(opened, number, title)
        for _ in range(ITEMS_BEFORE_SEALING):
            yield self._enter(number)
        yield self._enter(self.shared, confirmed=True)  # Every desk adds to this one.
        yield (asked := self.desk.get(f"{page}seal/"))
        revision = _found(r'(?<=name="revision" value=")\d+', asked.text)
        yield self._noted(
            self.desk.submit(f"{page}seal/", {"revision": revision}), number, "sealed"
        )
        yield (shown := self.desk.get(page))
        record = int(_found(r"(?<=/records/)\d+", shown.text))
        classed = self.visits.describe(record, "class", {"classes": CLASSES[topic]})
        yield self._noted(classed, number, CLASSES[topic])
        yield self._noted(self.desk.submit(f"/records/{record}/submit/", {}), number, "submitted")
        yield self._enter(number, confirmed=True)

    def _enter(self, number: str, *, confirmed: bool = False) -> Answer:
        answer, title = self.visits.enter(number, confirmed=confirmed)
        return self._noted(answer, number, title)

    def _noted(self, answer: Answer, number: str, written: str) -> Answer:
        self.acknowledged.append((number, written))
        return answer


def _found(pattern: str, text: str) -> str:
    if match := re.search(pattern, text):
        return match[0]
    raise Failure(f"The answer has no {pattern}")


def count_lost(writes: Sequence[Write]) -> int:
    held = Counter[Write]()
    for number in {number for number, _ in writes}:
        for dossier in Dossier.objects.filter(number=number):
            record = dossier.record
            facts = [dossier.title, record.state, record.class_number, "sealed" * dossier.is_sealed]
            held.update((number, each) for each in facts)
            held.update((number, item.title) for item in dossier.items.all())
    return (Counter((number, written) for number, written in writes) - held).total()


def records_to_print(count: int) -> list[int]:
    sealed = Record.objects.filter(library=1, dossier__sealed_at__isnull=False).order_by("-pk")
    return list(sealed.values_list("pk", flat=True)[:count])


def fsync() -> str:
    with connection.cursor() as cursor:
        cursor.execute("SHOW fsync")
        return str(cursor.fetchone()[0])


def _print(desk: Desk, ids: Sequence[int]) -> tuple[int, float]:
    """The pages that came out, and the seconds that they took."""
    started = time.monotonic()
    selection = urlencode({"ids": ids}, doseq=True)
    job = desk.submit(f"/print/?{selection}", {"what": "covers", "width": 20, "first": 1}).location
    while "<progress" in (page := desk.get(job).text):
        if time.monotonic() - started > PRINTING_SECONDS:
            break
        time.sleep(1)
    link = re.search(r"/files/\d+/", page)
    pages = len(PdfReader(BytesIO(desk.get(link[0]).body)).pages) if link else 0
    return pages, time.monotonic() - started


def measure(
    installation: Installation,
    label: str,
    *,
    desks: int,
    seconds: int,
    covers: int,
    pace: Pace = HURRIED,
) -> Iterator[Figure]:
    known = installation.call(subjects.prepare)
    ids = installation.call(records_to_print, count=max(covers, 2))  # One alone is no job.
    with installation.serving() as server, ThreadPoolExecutor(desks + 1) as pool:
        people = [Desk(server.port, name, known["password"]) for name in known["cataloguers"]]
        shifts = [
            Shift(Visits(desk, known, f"desk {index}"), known["approved"][0])
            for index, desk in zip(range(desks), cycle(people))
        ]
        supervisor = Desk(server.port, known["supervisor"], known["password"])
        supervisor.get("/lookup/classes/", q=TOPICS[0])  # Loads the class table.
        printing = pool.submit(_print, supervisor, ids)
        list(pool.map(Shift.work, shifts, [time.monotonic() + seconds] * desks, [pace] * desks))
        pages, printing_seconds = printing.result()
        megabytes = max(map(memory.peak, memory.family(server.pid)))
    writes = [write for shift in shifts for write in shift.acknowledged]
    waits = [wait for shift in shifts for wait in shift.waits]
    errors = [error for shift in shifts for error in shift.errors]
    lost = installation.call(count_lost, writes=writes)
    sys.stderr.writelines(f"{error}\n" for error in errors)
    yield Figure(
        f"{desks} desks pausing {pace.shortest} to {pace.longest} s, for {seconds} s, {label}",
        f"{len(waits):,} requests, {len(errors)} errors; {len(writes):,} writes, {lost} lost; "
        f"{len(ids)} dossiers' covers ({pages} pages) in {printing_seconds:.0f} s",
        "no error, none lost",
        bool(writes) and not errors and not lost and pages >= len(ids),
    )
    wait, most = p95(waits or [0]), pace.most_milliseconds
    target = f"< {most} ms" if most else ""
    yield Figure("Wait under that load, p95", f"{wait:,.0f} ms", target, wait < (most or 0))
    yield Figure(
        "Peak memory of the server's largest process under that load",
        f"{megabytes:.0f} MB",
        f"< {MOST_MEGABYTES} MB",
        megabytes < MOST_MEGABYTES,
    )
