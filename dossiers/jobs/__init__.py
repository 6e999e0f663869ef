"""Running long work in a process of its own, so that it never stalls a desk."""

import logging
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

from django.conf import settings
from django.db import connection, transaction
from django.utils import timezone, translation
from django.utils.module_loading import import_string

from dossiers.base.refusals import Refusal
from dossiers.models import Job, Staff

logger = logging.getLogger(__name__)

Progress = Callable[[int, int], None]  # Called with how many are done, and of how many.

AT_ONCE = 2
REPORT_EVERY_SECONDS = 0.5

_launcher = ThreadPoolExecutor(AT_ONCE, thread_name_prefix="job")


def no_progress(done: int, total: int) -> None:
    pass


def start(task: Callable[..., None], *, owner: Staff, title: str, **arguments: Any) -> Job:
    """`task(job, progress, **arguments)` leaves its outcome in `job.file` or `job.result`.

    A result's `template` is shown in place of the progress bar, with the result as its context.
    """
    job = Job.objects.create(
        owner=owner,
        title=title,
        task=f"{task.__module__}.{task.__name__}",
        arguments=arguments,
        language=translation.get_language() or settings.LANGUAGE_CODE,
    )
    if settings.JOBS_RUN_INLINE:
        run(job)
    else:
        transaction.on_commit(partial(_launcher.submit, _run_in_process, job.pk))
    return job


def _run_in_process(pk: int) -> None:
    command = [sys.executable, "-m", "config.cli", "run_job", str(pk)]
    try:
        subprocess.run(command, cwd=settings.PACKAGE.parent, check=False)
        Job.objects.filter(pk=pk, state=Job.State.RUNNING).update(state=Job.State.FAILED)
    finally:
        connection.close()


def run(job: Job) -> None:
    last_report = 0.0

    def progress(done: int, total: int) -> None:
        nonlocal last_report
        if done == total or time.monotonic() - last_report > REPORT_EVERY_SECONDS:
            last_report = time.monotonic()
            Job.objects.filter(pk=job.pk).update(done=done, total=total, heard_at=timezone.now())

    with translation.override(job.language):
        try:
            import_string(job.task)(job, progress, **job.arguments)
            job.state = Job.State.DONE
        except Refusal as refusal:
            job.state, job.result = Job.State.FAILED, {"message": str(refusal)}
    job.save(update_fields=["state", "result", "file"])
    logger.info("%s ran %s: %s", job.owner.username, job.task, job.state)
