"""Long work: queued, done in a process of its own, and taken up again if that is killed.

A task is `task(job, progress, **arguments)`, and must be safe to run twice. It leaves its outcome
in `job.file` or `job.result`. A result's `template` is shown in place of the progress bar, with
the result as its context; a `Phrase` in it is shown in each reader's language.
"""

from dossiers.jobs.queue import cancel, quick, start
from dossiers.jobs.running import (
    Progress,
    no_progress,
    no_turning_back,
    run,
    run_here,
    to_be_finished,
)
from dossiers.jobs.turns import in_turns

__all__ = [
    "Progress",
    "cancel",
    "in_turns",
    "no_progress",
    "no_turning_back",
    "quick",
    "run",
    "run_here",
    "start",
    "to_be_finished",
]
