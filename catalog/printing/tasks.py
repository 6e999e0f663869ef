"""The jobs that print cards, labels and shelf lists."""

from catalog.models import Profile
from catalog.printing import cards, labels, shelf_lists
from dossiers.jobs import Progress, files
from dossiers.models import Job


def _keep_pdf(job: Job, name: str, content: bytes) -> None:
    job.file = files.store(owner=job.owner, name=f"{name}.pdf", content=[content])


def print_cards(job: Job, progress: Progress, *, ids: list[int], multilevel: bool) -> None:
    _keep_pdf(job, "目录卡片", cards.cards_pdf(ids, multilevel, progress))


def print_labels(job: Job, progress: Progress, *, ids: list[int], first: int) -> None:
    _keep_pdf(job, "书标", labels.labels_pdf(ids, Profile.of(job.owner.library), first, progress))


def print_shelf_list(job: Job, progress: Progress, *, ids: list[int]) -> None:
    _keep_pdf(job, "排架清单", shelf_lists.shelf_list_pdf(ids, job.owner.library.name, progress))
