"""The job that reads every waiting picture. One at a time is enough for an installation."""

import json
import logging
import os
from functools import cached_property
from itertools import count
from typing import TYPE_CHECKING

from django.conf import settings
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils.translation import gettext_lazy

from dossiers import jobs
from dossiers.base.refusals import Refusal
from dossiers.chinese.readings import read
from dossiers.chinese.text import fold
from dossiers.jobs import Progress
from dossiers.models import Counter, Item, Job, Staff
from dossiers.models.picture import Picture, PictureQuerySet
from dossiers.pictures import installed, layout
from dossiers.pictures.lines import Line, text_of
from dossiers.services.pictures import holding, proposing
from dossiers.services.pictures.adding import forget_unused
from dossiers.services.pictures.changing import set_turn
from dossiers.storage import originals

if TYPE_CHECKING:
    from dossiers.pictures.engine import Engine

logger = logging.getLogger(__name__)

TITLE = gettext_lazy("Reading pictures")
MOST_ATTEMPTS = 2  # A page that has twice killed its process is passed over.
State = Picture.State


def waiting() -> PictureQuerySet:
    return Picture.objects.shown().filter(state=State.WAITING)


def readers() -> QuerySet[Job]:
    tasks = [f"{__name__}.{task.__name__}" for task in (read_waiting, read_in_background)]
    return Job.objects.filter(task__in=tasks)


def is_reading() -> bool:
    return readers().filter(state=Job.State.RUNNING).exists()


def _hold_queue() -> None:
    """So that a picture cannot arrive unseen just as a reader decides to stop."""
    Counter.take("picture-reading", 0)


def start_reading(actor: Staff, *, again: bool = False) -> None:
    """`again` also takes up the library's pages that could not be read before."""
    with transaction.atomic():
        _hold_queue()
        if again:
            own = Picture.objects.of_library(actor.library_id)
            unread = own.filter(state__in=[State.NO_READER, State.FAILED])
            unread.update(state=State.WAITING, attempts=0)
        if waiting().exists() and not is_reading():
            jobs.start(read_in_background, owner=actor, title=TITLE)


def read_in_background(job: Job, progress: Progress) -> None:
    if hasattr(os, "nice") and not settings.JOBS_RUN_INLINE:
        os.nice(10)
    read_waiting(job, progress)


def read_waiting(job: Job, progress: Progress) -> None:
    """Each page is stored as it is read, so a job that is killed loses only the page in hand."""
    forget_unused()
    if installed.is_installed():
        Picture.objects.filter(state=State.NO_READER).update(state=State.WAITING, attempts=0)
    reader = Reader()
    fold(read("圖像").text)  # Their tables load slowly, which is better done with no lock held.
    for done in count():
        progress(done, done + waiting().count())
        if not (picture := _take_next(job)):
            return
        try:
            reader.read(picture)
        except (Refusal, KeyboardInterrupt):  # The storage or the models are at fault.
            Picture.objects.filter(pk=picture.pk).update(attempts=picture.attempts)
            raise


@transaction.atomic
def _take_next(job: Job) -> Picture | None:
    _hold_queue()
    picture = waiting().select_related("original").order_by("attempts", "pk").first()
    if picture:
        Picture.objects.filter(pk=picture.pk).update(attempts=F("attempts") + 1)
    else:
        Job.objects.filter(pk=job.pk, state=Job.State.RUNNING).update(state=Job.State.DONE)
    return picture


class Reader:
    @cached_property
    def engine(self) -> "Engine":
        return installed.load_engine(settings.READING_MODELS)

    def read(self, picture: Picture) -> None:
        if picture.attempts >= MOST_ATTEMPTS:
            return _store(picture, State.FAILED)
        copy, own = (picture.original_id, picture.page), []
        try:
            jpeg = originals.copy_of(*copy, "view.jpg")
            if picture.original.kind == "PDF":
                own = layout.own_lines(json.loads(originals.copy_of(*copy, "text.json")))
        except originals.StorageFault:
            raise
        except Refusal as refusal:
            logger.warning("Page %s of %s cannot be opened: %s", picture.page + 1, picture, refusal)
            return _store(picture, State.FAILED)
        if own:
            size = (picture.height, picture.width) if picture.turn % 180 else picture.size
            turned = [line.turned(picture.turn, size) for line in own]
            return _store(picture, State.OWN_TEXT, picture.turn, turned)
        if not installed.is_installed():
            return _store(picture, State.NO_READER)
        engine = self.engine
        from dossiers.pictures.reading import read_page

        try:
            turn, lines = read_page(
                engine, jpeg, picture.turn if picture.is_turned_by_hand else None
            )
        except Exception:  # One odd page must not hold up the rest.
            logger.exception("Page %s of %s cannot be read", picture.page + 1, picture)
            return _store(picture, State.FAILED)
        return _store(picture, State.READ, turn, lines)


def _store(taken: Picture, state: str, turn: int = 0, lines: list[Line] | None = None) -> None:
    """Unless the picture was removed, or turned by hand, while it was being read."""
    lines = lines and layout.arranged(lines)
    with transaction.atomic():
        if not (item := Item.objects.filter(pictures=taken.pk).first()):
            return
        Counter.take(f"slip-{holding.library_of(item)}", 0)  # The sorting table's lock.
        same = waiting().filter(pk=taken.pk, turn=taken.turn).select_for_update(of=["self"])
        if not (picture := same.select_related("item").first()):
            return
        picture.state = state
        if lines is not None:
            set_turn(picture, turn)
            picture.lines, picture.text = [_rounded(line) for line in lines], text_of(lines)
        picture.save()
        if not waiting().filter(item=picture.item).exists():
            proposing.follow_pictures(picture.item)
            holding.announce(picture.item)


def _rounded(line: Line) -> list[object]:
    return [round(each, 2) if isinstance(each, float) else each for each in line]
