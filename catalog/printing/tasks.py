"""The jobs that print cards, labels and shelf lists, and the quick way to print a few."""

from collections.abc import Callable
from typing import Any, NamedTuple

from catalog.models import Profile
from catalog.printing import cards, labels, shelf_lists
from catalog.services.labelling import mark_labelled
from dossiers import jobs
from dossiers.base.phrases import Phrase
from dossiers.jobs import Progress, files
from dossiers.models import Job
from dossiers.printing.tasks import print_covers, print_spines


def _keep_pdf(job: Job, name: str, content: bytes) -> None:
    job.file = files.store(owner=job.owner, name=f"{name}.pdf", content=[content])


def print_cards(job: Job, progress: Progress, *, ids: list[int], multilevel: bool) -> None:
    _keep_pdf(job, "目录卡片", cards.cards_pdf(ids, multilevel, progress))


def print_labels(job: Job, progress: Progress, *, ids: list[int], first: int) -> None:
    _keep_pdf(job, "书标", labels.labels_pdf(ids, Profile.of(job.owner.library), first, progress))
    mark_labelled(actor=job.owner, ids=ids)


def print_shelf_list(job: Job, progress: Progress, *, ids: list[int]) -> None:
    _keep_pdf(job, "排架清单", shelf_lists.shelf_list_pdf(ids, job.owner.library.name, progress))


class Kind(NamedTuple):
    task: Callable[..., None]
    title: Phrase
    options: tuple[str, ...] = ()


KINDS = {
    "covers": Kind(print_covers, Phrase("Contents covers")),
    "spines": Kind(print_spines, Phrase("Spine strips"), ("width",)),
    "cards": Kind(print_cards, Phrase("Catalogue cards"), ("multilevel",)),
    "labels": Kind(print_labels, Phrase("Labels"), ("first",)),
    "shelf_list": Kind(print_shelf_list, Phrase("Shelf list")),
}


@jobs.quick
def print_few(job: Job, progress: Progress, *, what: str, **options: Any) -> None:
    KINDS[what].task(job, progress, **options)
