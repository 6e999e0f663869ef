"""Giving pictures to an item, or making an item of them. `originals.keep` has stored the files."""

from collections.abc import Sequence
from datetime import timedelta
from typing import NamedTuple

from django.db import transaction
from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _

from dossiers.base.limits import TITLE_LENGTH
from dossiers.chinese.text import clean
from dossiers.models import Item, Staff
from dossiers.models.picture import Original, Picture
from dossiers.pictures.limits import MOST_PAGES
from dossiers.pictures.proposal import Proposal
from dossiers.services import history, unsorted
from dossiers.services.item_text import ItemText
from dossiers.services.pictures import holding, proposing
from dossiers.storage import originals
from dossiers.storage.originals import Kept

KEEP_UNUSED = timedelta(days=7)


class Outcome(NamedTuple):
    """What became of one file. With no `pictures`, `item` is the one that already had it."""

    file: str
    item: Item | None = None
    pictures: int = 0
    problem: str = ""

    @property
    def level(self) -> str:
        return "warning" if self.item else "error"


def tidy_name(name: str) -> str:
    return clean(name)[-255:].lstrip("/ ") or "?"


def enter_pictures(
    *, actor: Staff, files: Sequence[Kept], box: str = "", request_key: str = ""
) -> list[Outcome]:
    """One unchecked item for the table. Files that come later with its `request_key` join it."""
    with unsorted.at_table(actor):
        own = Item.objects.filter(slip__library=actor.library_id)
        item = own.filter(request_key=request_key).first() if request_key else None
        twins = [_twin(file, actor) for file in files]
        if not item:
            if all(twins):
                return [
                    _repeat(file, twin) for file, twin in zip(files, twins, strict=True) if twin
                ]
            title = proposing.name_of(tidy_name(files[0].name))[:TITLE_LENGTH]
            [item] = unsorted.enter_unsorted(
                actor=actor,
                items=[ItemText(title, "", 1)],
                box=box,
                request_key=request_key,
                needs_check=True,
            )
            proposing.mark_untyped(item, *Proposal._fields)
        return add_pictures(actor=actor, item=item, files=files)


def add_pictures(*, actor: Staff, item: Item, files: Sequence[Kept]) -> list[Outcome]:
    """After those that it has. A sealed dossier takes them too."""
    with holding.changing(item, actor):
        outcomes = [_add(actor, item, file) for file in files]
        proposing.follow_pictures(item)
        return outcomes


def _twin(file: Kept, actor: Staff) -> Item | None:
    same = Picture.objects.shown().of_library(actor.library_id).filter(original=file.sha256)
    found = same.without_text().select_related("item__dossier").first()
    return found.item if found else None


def _repeat(file: Kept, twin: Item) -> Outcome:
    message = _("The same file is already kept with “%(item)s”, so it was not added again.")
    return Outcome(file.name, twin, 0, message % {"item": twin})


def _add(actor: Staff, item: Item, file: Kept) -> Outcome:
    own = Picture.objects.shown().filter(item=item)
    if own.filter(original=file.sha256).exists():
        return _repeat(file, item)
    if own.count() + len(file.pages) > MOST_PAGES:
        message = _("An item takes at most %(limit)s pictures.")
        return Outcome(file.name, problem=message % {"limit": MOST_PAGES})
    twin, name, first = _twin(file, actor), tidy_name(file.name), next_position(item)
    original, _made = Original.objects.update_or_create(
        sha256=file.sha256, defaults={"size": file.size, "kind": file.kind, "unused_since": None}
    )
    if not originals.is_there(file.sha256):  # It had been unused, and was deleted just now.
        return Outcome(file.name, problem=_("This file was not stored. Add it again."))
    common = {"item": item, "original": original, "file_name": name, "added_by": actor}
    Picture.objects.bulk_create(
        Picture(page=page, position=first + page, width=width, height=height, **common)
        for page, (width, height) in enumerate(file.pages)
    )
    if item.dossier:
        details = {"item": item.title, "count": len(file.pages), "file": name}
        history.note(item.dossier, actor, "pictures_added", **details)
    also = _("The same file is also kept with “%(item)s”.") % {"item": twin} if twin else ""
    return Outcome(file.name, item, len(file.pages), also)


def next_position(item: Item) -> int:
    return int(item.pictures.aggregate(last=Max("position", default=0))["last"]) + 1


@transaction.atomic
def copy_pictures(source: Item, target: Item) -> None:
    """For an item that is itself a copy. The files are shared, and the text goes along."""
    copies = list(Picture.objects.shown().filter(item=source))
    for picture in copies:
        picture.pk, picture.item = None, target
    if Picture.objects.bulk_create(copies):
        holding.announce(target)


def forget_unused() -> None:
    """A file that no item has any longer is deleted, but not under a backup that is being made."""
    now, unused = timezone.now(), Original.objects.filter(pictures=None)
    unused.filter(unused_since=None).update(unused_since=now)
    for sha256 in list(unused.filter(unused_since__lt=now - KEEP_UNUSED).values_list(flat=True)):
        if unused.filter(pk=sha256, unused_since__isnull=False).delete()[0]:
            originals.forget(sha256)
