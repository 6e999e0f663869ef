"""Working derived data out again after an upgrade or a restore: in short turns, and resumably."""

from collections.abc import Iterator
from typing import Any

from django.apps import apps
from django.db.models import QuerySet
from django.utils.module_loading import import_string

from catalog.models.derived import DERIVED, Derived, Rebuild
from dossiers import jobs
from dossiers.base.phrases import Phrase
from dossiers.jobs import Progress, no_progress
from dossiers.models import Job, Staff

AT_A_TIME = 25
WITHOUT_A_JOB = 1000  # So few rows are done sooner than anyone could sign in.


def _source(derived: Derived) -> QuerySet[Any]:
    rows: QuerySet[Any] = apps.get_model(derived.source)._base_manager.order_by("pk")
    return rows


def unfinished() -> dict[str, int]:
    """The name of each, with the last key that is done."""
    marks = {(mark.name, mark.edition): mark for mark in Rebuild.objects.all()}
    found = (
        marks.get((each.name, each.edition)) or Rebuild(each.name) for each in DERIVED.values()
    )
    return {mark.name: mark.reached for mark in found if not mark.is_finished}


def rows_left() -> int:
    return sum(
        _source(DERIVED[name]).filter(pk__gt=at).count() for name, at in unfinished().items()
    )


def excuse_the_empty() -> None:
    """What has no rows yet, as in a new installation, is up to date from the start."""
    for name in unfinished():
        if not _source(DERIVED[name]).exists():
            Rebuild(name, DERIVED[name].edition, is_finished=True).save()


def rebuild_all(progress: Progress = no_progress) -> None:
    done, total = 0, rows_left()
    due = [DERIVED[name] for name in unfinished()]

    def turns() -> Iterator[Derived]:
        while due:
            yield due[0]

    def advance(derived: Derived) -> None:
        nonlocal done
        if count := _advance(derived):
            done += count
            progress(min(done, total), total)
        elif derived in due:
            due.remove(derived)

    jobs.in_turns(turns(), advance)


def _advance(derived: Derived) -> int:
    """The mark moves in the same transaction as the work, and keeps a second worker in step."""
    marks = Rebuild.objects.select_for_update()
    mark, _made = marks.get_or_create(name=derived.name, defaults={"edition": derived.edition})
    if mark.edition != derived.edition:
        mark = Rebuild(derived.name, derived.edition)
    if mark.is_finished:
        return 0
    ids = list(
        _source(derived).filter(pk__gt=mark.reached).values_list("pk", flat=True)[:AT_A_TIME]
    )
    if ids:
        import_string(derived.rebuild)(ids)
        mark.reached = ids[-1]
    mark.is_finished = not ids
    mark.save()
    return len(ids)


def catch_up(job: Job, progress: Progress) -> None:
    rebuild_all(progress)
    job.result = {"template": "upkeep/_looked.html"}


def start() -> None:
    """A large catalogue is left to the worker, and can be used meanwhile."""
    if rows_left() <= WITHOUT_A_JOB:
        rebuild_all()
    elif not Job.objects.filter(task=f"{__name__}.catch_up", state=Job.State.RUNNING).exists():
        owner = Staff.objects.order_by("role", "pk")[0]  # An administrator comes first.
        jobs.start(catch_up, owner=owner, title=Phrase("Bring the catalogue up to this release"))
