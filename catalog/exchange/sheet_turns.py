"""Storing a long list in turns, so that it ends whole even if its process is killed."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, TypeVar

from msgspec import json

from dossiers import jobs
from dossiers.jobs import files
from dossiers.models import Staff, StoredFile

Kept = TypeVar("Kept")


@contextmanager
def ending_whole(
    task: Callable[..., None], *, actor: Staff, title: object, plan: object, **more: Any
) -> Iterator[None]:
    """The plan is kept, and given to a further attempt as `planned`.

    That attempt need not read the list again, where it might find a new reason to stop halfway.
    """

    @cache
    def arguments() -> dict[str, Any]:
        kept = files.store(owner=actor, name="plan.json", content=[json.encode(plan)])
        return {"planned": kept.pk, **more}

    with jobs.to_be_finished(task, owner=actor, title=title, arguments=arguments):
        jobs.no_turning_back(**arguments())
        yield


def kept_plan(planned: int, kind: type[Kept]) -> Kept:
    return json.decode(StoredFile.objects.get(pk=planned).read(), type=kind)
