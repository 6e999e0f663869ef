"""Two servers and a worker on one PostgreSQL, each killed in turn while desks and jobs go on."""

import os
import signal
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from itertools import islice

from django.db.models import QuerySet

from catalog.cnmarc.formats import write_records
from catalog.exchange import record_tasks
from catalog.models import ImportBatch
from config.benchmark import subjects
from config.benchmark.books import books
from config.benchmark.desk import Desk
from config.benchmark.installation import Installation
from config.benchmark.load import Shift, count_lost
from config.benchmark.table import Figure
from config.benchmark.visits import Visits
from dossiers import jobs
from dossiers.jobs import files
from dossiers.models import Job, Staff

DESKS_EACH, JOBS_EACH, RECORDS_EACH = 4, 6, 600
PATIENCE_SECONDS = 240


def start_imports(turn: int) -> None:
    """Enough to fill the long lanes of all three, so that the kill is sure to cut some short."""
    owner = Staff.objects.earliest("pk")
    made = islice(books(3 * JOBS_EACH * RECORDS_EACH), turn * JOBS_EACH * RECORDS_EACH, None)
    parts = (list(islice(made, RECORDS_EACH)) for _ in range(JOBS_EACH))
    contents = (write_records(part, format="iso2709", encoding="utf-8") for part in parts)
    for upload in [files.store(owner=owner, name="killed", content=each) for each in contents]:
        jobs.start(record_tasks.import_records, owner=owner, title="", upload=upload.pk, store=True)
    _wait_while(Job.objects.filter(state=Job.State.RUNNING, runner=""))


def _wait_while(unfinished: QuerySet[Job]) -> None:
    until = time.monotonic() + PATIENCE_SECONDS
    while unfinished.exists() and time.monotonic() < until:
        time.sleep(0.1)


def outcome() -> dict[str, int]:
    _wait_while(Job.objects.filter(state=Job.State.RUNNING))
    imports = Job.objects.filter(task__endswith="import_records")
    sizes = [batch.records.count() for batch in ImportBatch.objects.filter(name="killed")]
    return {
        "done": imports.filter(state=Job.State.DONE).count(),
        "resumed": imports.filter(attempts__gt=1).count(),
        "batches": len(sizes),
        "whole": sizes.count(RECORDS_EACH),
    }


def measure(installation: Installation, *, seconds: int) -> Iterator[Figure]:
    known = installation.call(subjects.prepare)
    with ExitStack() as running, ThreadPoolExecutor(2 * DESKS_EACH) as pool:
        servers = [running.enter_context(installation.serving()) for _ in range(2)]
        worker = running.enter_context(installation.running("worker"))
        desks = [Desk(each.port, known["supervisor"], known["password"]) for each in servers]
        shifts = [
            Shift(Visits(desk, known, f"killed {index}"), known["approved"][0])
            for index, desk in enumerate(desks * DESKS_EACH)
        ]
        for turn, pid in enumerate([*(each.pid for each in servers), worker.pid]):
            working = pool.map(Shift.work, shifts, [time.monotonic() + seconds] * len(shifts))
            installation.call(start_imports, turn=turn)
            os.killpg(pid, signal.SIGKILL)
            if turn < len(servers):
                running.enter_context(installation.serving(servers[turn].port))
            list(working)
            seen = installation.call(outcome)
    writes = [write for shift in shifts for write in shift.acknowledged]
    lost, started = installation.call(count_lost, writes=writes), 3 * JOBS_EACH
    yield Figure(
        "Two servers and a worker on PostgreSQL, each killed with -9 in turn",
        f"{len(writes):,} writes, {lost} lost; of {started} imports {seen['resumed']} were cut "
        f"short, {seen['done']} finished, and {seen['whole']} stored whole in "
        f"{seen['batches']} batches",
        "none lost, every job finished once",
        bool(writes and seen["resumed"])
        and not lost
        and seen["done"] == seen["whole"] == seen["batches"] == started,
    )
