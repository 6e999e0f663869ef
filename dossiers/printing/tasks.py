"""Printing many dossiers at once, for pages and for the shell."""

from collections.abc import Iterable, Sequence

from dossiers.base.batching import batched
from dossiers.jobs import Progress, files
from dossiers.models import Dossier, Job, Staff
from dossiers.printing.covers import covers_pdf
from dossiers.printing.spines import spines_pdf
from dossiers.services.covers import mark_printed


def in_given_order(ids: Sequence[int]) -> list[Dossier]:
    found: dict[int, Dossier] = {}
    for batch in batched(ids, 500):
        found |= Dossier.objects.prefetch_related("library").in_bulk(batch)
    return [found[pk] for pk in ids if pk in found]


def mark_own_printed(actor: Staff, dossiers: Iterable[Dossier]) -> None:
    for dossier in dossiers:
        if dossier.library_id == actor.library_id:
            mark_printed(actor=actor, dossier=dossier)


def print_covers(job: Job, progress: Progress, *, ids: list[int]) -> None:
    dossiers = in_given_order(ids)
    content = covers_pdf(dossiers, progress=progress)
    job.file = files.store(owner=job.owner, name="卷内目录.pdf", content=[content])
    mark_own_printed(job.owner, dossiers)


def print_spines(job: Job, progress: Progress, *, ids: list[int], width: int) -> None:
    content = spines_pdf(in_given_order(ids), width)
    job.file = files.store(owner=job.owner, name="卷脊条.pdf", content=[content])
