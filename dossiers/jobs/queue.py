"""Jobs in django-tasks' queue, and back into it when their process has died."""

import os
import subprocess
import sys
from collections.abc import Iterator
from typing import Any, TypeVar

from django.conf import settings
from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.module_loading import import_string
from django_tasks import task as queued
from django_tasks_db.models import DBTaskResult

from dossiers import jobs
from dossiers.jobs import running
from dossiers.models import Job, Staff

SomeTask = TypeVar("SomeTask", bound=running.Task)

LONG, QUICK = "default", "quick"
MOST_ATTEMPTS, MOST_ATTEMPTS_TO_FINISH = 3, 20

processes: set[subprocess.Popen[bytes]] = set()


def quick(task: SomeTask) -> SomeTask:
    """Marks a task for the lane that long work never enters."""
    vars(task)["lane"] = QUICK
    return task


def start(task: running.Task, *, owner: Staff, title: object, **arguments: Any) -> Job:
    with transaction.atomic():
        job = running.create(task, owner, title, arguments)
        if not settings.JOBS_RUN_INLINE:
            _enqueue(job)
    if settings.JOBS_RUN_INLINE:
        jobs.run(job)
    return job


def cancel(job: Job) -> None:
    open_to_it = Job.objects.filter(pk=job.pk, state=Job.State.RUNNING, must_finish=False)
    open_to_it.update(state=Job.State.CANCELLED)


def _enqueue(job: Job) -> None:
    lane = getattr(import_string(job.task), "lane", LONG)
    carry_out.using(queue_name=lane).enqueue(job.pk)


def in_own_process(*arguments: str) -> int:
    """Runs a command in a process that gives its memory back when it ends. Gives its pid."""
    command = [sys.executable, "-m", "config.cli", *arguments]
    with subprocess.Popen(command, cwd=settings.PACKAGE.parent) as process:
        processes.add(process)
    processes.discard(process)
    return process.pid


@queued
def carry_out(job_id: int) -> None:
    Job.objects.filter(pk=job_id, runner="").update(heard_at=timezone.now())
    runner = running.runner_name(in_own_process("run_job", str(job_id)))
    for job in Job.objects.filter(pk=job_id, runner=runner):
        requeue(job)


def _has_died(runner: str) -> bool:
    """Known at once only of a process on this machine."""
    pid = runner.rpartition(":")[2]
    if os.name != "posix" or not pid or runner != running.runner_name(int(pid)):
        return False
    try:
        os.kill(int(pid), 0)
    except OSError as error:
        return isinstance(error, ProcessLookupError)
    return False


def abandoned() -> Iterator[Job]:
    """Jobs that nobody is doing, and that have no place in the queue."""
    unfinished = Job.objects.exclude(~Q(state=Job.State.RUNNING), runner="")
    if not (candidates := list(unfinished.defer("result", "results"))):
        return
    queue = DBTaskResult.objects.ready().values_list("args_kwargs", flat=True)
    waiting = {pk for each in queue for pk in each["args"]}
    for job in candidates:
        is_silent = timezone.now() - job.heard_at > Job.SILENCE_LIMIT
        if (job.runner or job.pk not in waiting) and (is_silent or _has_died(job.runner)):
            yield job


@transaction.atomic
def requeue(job: Job) -> None:
    """Unless it has been heard from since `job` was read, or keeps killing its process."""
    same = Job.objects.filter(pk=job.pk, runner=job.runner, heard_at=job.heard_at)
    if not same.update(runner="", heard_at=timezone.now()) or job.state != Job.State.RUNNING:
        return
    if job.attempts < (MOST_ATTEMPTS_TO_FINISH if job.must_finish else MOST_ATTEMPTS):
        _enqueue(job)
    else:
        Job.objects.filter(pk=job.pk).update(state=Job.State.FAILED)


def finish_what_is_half_done() -> None:
    """For a command, since an installation may have no worker running."""
    half_done = Job.objects.filter(state=Job.State.RUNNING, must_finish=True)
    if half_done.exists():
        for job in abandoned():
            requeue(job)
        for job in half_done.filter(runner=""):
            jobs.run(job)
