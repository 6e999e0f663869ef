"""Opening and closing a library, holding a dossier back, and showing its pictures."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.models import Record
from catalog.models.publishing import Opening
from catalog.publishing import publications, rule
from dossiers import jobs
from dossiers.base.batching import batched
from dossiers.base.refusals import Refusal
from dossiers.models import Dossier, Job, Staff
from dossiers.services import access, history, locking

AT_A_TIME = 25


@transaction.atomic
def save_opening(*, actor: Staff, opening: Opening) -> Job | None:
    """A library that is opened or closed by this has its records seen to by the job."""
    access.require_administrator(actor)
    stored = Opening.objects.select_for_update().filter(pk=opening.pk).first()
    is_switched = opening.is_open != bool(stored and stored.is_open)
    opening.switched_at = stored.switched_at if stored and not is_switched else timezone.now()
    opening.save()
    if not is_switched:
        return None
    title = gettext_lazy("Updating the public catalogue")
    return jobs.start(update_library, owner=actor, title=title, library=opening.pk)


def update_library(job: Job, progress: jobs.Progress, *, library: int) -> None:
    jobs.no_turning_back()
    refresh_library(library, progress)
    count = rule.public().filter(library=library).count()
    job.result = {"template": "publishing/_updated.html", "count": count}


def approved_in(library_id: int) -> list[int]:
    records = Record.objects.filter(library=library_id, dossier__isnull=False)
    return sorted(records.exclude(approved_at=None).values_list("pk", flat=True))


def refresh_library(library_id: int, progress: jobs.Progress = jobs.no_progress) -> None:
    """It looks again at the end, for a record whose approval began before the library opened."""
    done: set[int] = set()
    while left := [pk for pk in approved_in(library_id) if pk not in done]:
        total = len(done) + len(left)
        for some in batched(left, AT_A_TIME * 20):
            jobs.in_turns(batched(some, AT_A_TIME), publications.refresh)
            done.update(some)
            progress(len(done), total)


def case_of(dossier: Dossier) -> rule.Case:
    [case] = rule.cases(Record.objects.filter(dossier=dossier).values_list("pk", flat=True))
    return case


@contextmanager
def _deciding(dossier: Dossier, actor: Staff) -> Iterator[rule.Case]:
    with transaction.atomic():
        access.require_supervisor(actor, dossier.library_id)
        locking.lock(dossier)
        if not dossier.is_sealed:
            raise Refusal(_("Only a sealed dossier can become public."))
        case = case_of(dossier)
        yield case
        case.visibility.save()
        publications.follow_dossier(dossier=dossier)


def hold_back(*, actor: Staff, dossier: Dossier) -> None:
    with _deciding(dossier, actor) as case:
        if not case.visibility.is_held_back:
            history.note(dossier, actor, "held_back")
        case.visibility.is_held_back, case.visibility.is_cleared = True, False


def let_out(*, actor: Staff, dossier: Dossier, despite_note: bool = False) -> None:
    """A note of 内部资料 is overruled only by a supervisor who was shown that there is one."""
    with _deciding(dossier, actor) as case:
        visibility, clears = case.visibility, despite_note and case.is_internal
        if visibility.is_held_back or (clears and not visibility.is_cleared):
            history.note(dossier, actor, "let_out")
        visibility.is_held_back, visibility.is_cleared = False, visibility.is_cleared or clears


def show_pictures(*, actor: Staff, dossier: Dossier, shown: bool) -> None:
    with _deciding(dossier, actor) as case:
        if case.visibility.shows_pictures != shown:
            history.note(dossier, actor, "pictures_shown" if shown else "pictures_hidden")
        case.visibility.shows_pictures = shown
