"""Doing one job in this process: its claim, heartbeat, progress and outcome."""

import json
import logging
import os
import socket
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import Any

from django.conf import settings
from django.db import DatabaseError, connection
from django.db.models import F, QuerySet
from django.utils import timezone, translation
from django.utils.module_loading import import_string

from dossiers.base import faults
from dossiers.base.refusals import Refusal
from dossiers.jobs.turns import going_first
from dossiers.models import Job, Staff

logger = logging.getLogger(__name__)

Progress = Callable[[int, int], None]  # Called with how many are done, and of how many.
Task = Callable[..., None]

REPORT_EVERY_SECONDS = 0.5
BEAT_EVERY_SECONDS = 5

_in_hand = ContextVar[Job | None]("job", default=None)


class Stopped(Exception):
    """The job was cancelled, or another process has taken it over."""


def no_progress(done: int, total: int) -> None:
    pass


def runner_name(pid: int) -> str:
    return f"{socket.gethostname()}:{pid}"


def _worded(value: object, language: str) -> tuple[Any, dict[str, Any]]:
    """As JSON in `language`, and in each other language where that differs."""
    said = {}
    for code in {language, *dict(settings.LANGUAGES)}:
        with translation.override(code):
            said[code] = json.loads(json.dumps(value, default=str))
    return said[language], {code: each for code, each in said.items() if each != said[language]}


def create(task: Task, owner: Staff, title: object, arguments: dict[str, Any], **more: Any) -> Job:
    language = translation.get_language() or settings.LANGUAGE_CODE
    name = f"{task.__module__}.{task.__name__}"
    job = Job(owner=owner, task=name, arguments=arguments, language=language, **more)
    job.title, job.titles = _worded(title, language)
    job.save()
    return job


def _ours(job: Job) -> QuerySet[Job]:
    return Job.objects.filter(pk=job.pk, runner=job.runner)


def _report(job: Job, **values: Any) -> None:
    with going_first():
        if not _ours(job).filter(state=Job.State.RUNNING).update(heard_at=timezone.now(), **values):
            raise Stopped


def no_turning_back(**arguments: Any) -> None:
    """From here the job in hand cannot be cancelled, and is tried until it is done.

    A further attempt is also given these `arguments`.
    """
    if job := _in_hand.get():
        _report(job, must_finish=True, arguments=job.arguments | arguments)
        job.must_finish, job.arguments = True, job.arguments | arguments


def run(job: Job) -> None:
    """Does nothing if the job is over, or another process has it."""
    claim = {"runner": runner_name(os.getpid()), "heard_at": timezone.now(), "result": {}}
    free = Job.objects.filter(pk=job.pk, state=Job.State.RUNNING, runner="")
    with going_first():
        if not free.update(attempts=F("attempts") + 1, results={}, **claim):
            return
    job.refresh_from_db()
    with translation.override(job.language), suppress(Refusal, Stopped), _holding(job):
        import_string(job.task)(job, _reporting(job, no_progress), **job.arguments)


def run_here(
    task: Task, *, owner: Staff, title: object, progress: Progress = no_progress, **arguments: Any
) -> Job:
    """For a command. Its refusal is raised; if it is killed, a worker finishes the job."""
    job = create(task, owner, title, arguments, runner=runner_name(os.getpid()), attempts=1)
    with _holding(job):
        task(job, _reporting(job, progress), **arguments)
    return job


@contextmanager
def to_be_finished(
    task: Task, *, owner: Staff, title: object, arguments: Callable[[], dict[str, Any]]
) -> Iterator[None]:
    """Around work that `task` would finish, if this process were killed and it is no job yet."""
    if _in_hand.get():
        yield
        return
    with _holding(create(task, owner, title, arguments(), runner=runner_name(os.getpid()))):
        yield


def _reporting(job: Job, also: Progress) -> Progress:
    last_report = 0.0

    def progress(done: int, total: int) -> None:
        nonlocal last_report
        also(done, total)
        if done == total or time.monotonic() - last_report > REPORT_EVERY_SECONDS:
            _report(job, done=done, total=total)
            last_report = time.monotonic()

    return progress


@contextmanager
def _holding(job: Job) -> Iterator[None]:
    token = _in_hand.set(job)
    try:
        with _beating(job):
            yield
    except BaseException as error:
        _note_failure(job, error)
        with suppress(DatabaseError):  # Then the job falls silent, and is taken up again.
            _release(job)
        raise
    else:
        job.state = Job.State.DONE
        _release(job)
    finally:
        _in_hand.reset(token)


def _note_failure(job: Job, error: BaseException) -> None:
    message = error.args[0] if isinstance(error, Refusal) else None
    if fault := faults.name_of(error, settings.DATA_FOLDER):
        message = fault
    job.result = {"message": message} if message else {}
    if link := getattr(error, "link", ""):
        job.result["link"] = link
    if job.must_finish and (fault or not isinstance(error, Refusal)):
        job.state = Job.State.RUNNING
        job.attempts -= bool(fault)  # The machine's fault, which can be waited out.
    elif isinstance(error, Stopped | KeyboardInterrupt):
        job.state = Job.State.CANCELLED
    else:
        job.state = Job.State.FAILED


def _release(job: Job) -> None:
    job.result, job.results = _worded(job.result, job.language)
    outcome = {name: getattr(job, name) for name in ("state", "result", "results", "file")}
    with going_first():
        _ours(job).update(
            runner="", attempts=max(job.attempts, 0), heard_at=timezone.now(), **outcome
        )
    job.runner = ""
    logger.info("%s ran %s: %s", job.owner.username, job.task, job.state)


@contextmanager
def _beating(job: Job) -> Iterator[None]:
    """From a thread, so that a task that is slow to report is not taken for dead."""
    ended = threading.Event()

    def beat() -> None:
        while not ended.wait(BEAT_EVERY_SECONDS):
            with suppress(DatabaseError, OSError), going_first():
                _ours(job).update(heard_at=timezone.now())
            connection.close()

    if not connection.in_atomic_block:  # Or the thread would wait for the caller's transaction.
        threading.Thread(target=beat, daemon=True).start()
    try:
        yield
    finally:
        ended.set()
