"""The worker: django-tasks-db's own in each lane, and a watch for abandoned jobs."""

import logging
import os
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import timedelta
from functools import partial

from django.db import close_old_connections, connection
from django.utils import timezone
from django_tasks_db.management.commands.db_worker import Worker
from django_tasks_db.models import DBTaskResult

from dossiers.jobs import queue, running

logger = logging.getLogger(__name__)

LANES = (queue.LONG, queue.LONG, queue.QUICK)
POLL_SECONDS, WATCH_SECONDS, GRACE_SECONDS = 0.25, 5, 30

Chore = tuple[Callable[[], None], float]  # What to do, and the seconds before each time.


def _drain(lane: str) -> None:
    # Looked at first, because the library's worker takes SQLite's write lock even to look.
    if DBTaskResult.objects.ready().filter(queue_name=lane).exists():
        Worker(
            queue_names=[lane],
            excluded_queue_names=[],
            backend_name="default",
            worker_id=running.runner_name(os.getpid())[-64:],
            batch=True,
            interval=POLL_SECONDS,
            startup_delay=False,
            max_tasks=None,
        ).run()


def requeue_abandoned() -> None:
    for job in queue.abandoned():
        logger.warning("Job %s was abandoned by %s", job.pk, job.runner or "its worker")
        queue.requeue(job)


def _forget_old_tasks() -> None:
    DBTaskResult.objects.filter(started_at__lt=timezone.now() - timedelta(days=7)).delete()


def _repeat(chore: Chore, stopping: threading.Event) -> None:
    do, seconds = chore
    while not stopping.wait(seconds):
        try:
            close_old_connections()
            do()
        except Exception:  # The database may be away, or its disk full, for a while.
            logger.exception("The worker will try again")
            connection.close()
            stopping.wait(WATCH_SECONDS)


def _work_in(lane: str, stopping: threading.Event) -> None:
    _repeat((partial(_drain, lane), POLL_SECONDS), stopping)
    _drain(lane)  # What was asked for just before the stop.


@contextmanager
def working(chores: Sequence[Chore] = ()) -> Iterator[None]:
    """On leaving, a job that outlasts the grace is left for the next worker."""
    stopping = threading.Event()
    lanes = [threading.Thread(target=_work_in, args=[lane, stopping]) for lane in LANES]
    chores = [(requeue_abandoned, WATCH_SECONDS), (_forget_old_tasks, 60 * 60), *chores]
    for thread in (*lanes, *(threading.Thread(target=_repeat, args=[c, stopping]) for c in chores)):
        thread.daemon = True
        thread.start()
    try:
        yield
    finally:
        stopping.set()
        until = time.monotonic() + GRACE_SECONDS
        for thread in lanes:
            thread.join(max(0, until - time.monotonic()))
        for process in list(queue.processes):
            process.kill()


def work(chores: Sequence[Chore] = ()) -> None:
    """Until SystemExit or KeyboardInterrupt."""
    with working(chores):
        while True:
            time.sleep(1)
