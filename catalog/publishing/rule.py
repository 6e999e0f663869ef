"""What is public. `why_hidden` decides, and every door reads the outcome through `public`."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from django.db.models import F, QuerySet, TextChoices
from django.utils.translation import gettext_lazy as _

from catalog.models import Record, Version
from catalog.models.bulk import among
from catalog.models.publishing import STANDING, Opening, Publication, Visibility
from dossiers.chinese.text import fold
from dossiers.models import Dossier, Item
from dossiers.models.prepared import prepared

INTERNAL = "内部资料"

Place = tuple[int, int]  # The numbers of a volume and of an item in it.


class Hidden(TextChoices):
    DEACCESSIONED = "deaccessioned", _("It has been deaccessioned.")
    HELD_BACK = "held_back", _("A supervisor has held it back.")
    UNAPPROVED = "unapproved", _("Its record has not been approved yet.")
    INTERNAL = "internal", _("It is noted 内部资料, so it is held back.")
    CLOSED = "closed", _("This library's records are not open.")


class ItemNow(NamedTuple):
    """An item as it stands today, which may not be as it was approved."""

    pk: int
    title: str
    syllables: list[str]
    note: str


class Case(NamedTuple):
    """All that the decision rests on. `items` are those that the approved `version` lists."""

    record_id: int
    dossier: Dossier
    version: Version | None
    items: dict[Place, ItemNow]
    visibility: Visibility
    is_open: bool

    @property
    def is_internal(self) -> bool:
        fields = self.version.marc.fields if self.version else ()
        texts = [value for field in fields for _code, value in field.subfields]
        texts += [item.note for item in self.items.values()]
        return any(INTERNAL in fold(text) for text in texts if len(text) >= len(INTERNAL))


def why_hidden(case: Case) -> Hidden | None:
    if case.dossier.deaccessioned_at:
        return Hidden.DEACCESSIONED
    if case.visibility.is_held_back:
        return Hidden.HELD_BACK
    if case.version is None:
        return Hidden.UNAPPROVED
    if case.is_internal and not case.visibility.is_cleared:
        return Hidden.INTERNAL
    return None if case.is_open else Hidden.CLOSED


def _opened(code: str = "") -> QuerySet[Opening, int]:
    opened = Opening.objects.filter(is_open=True)
    return (opened.filter(library__code=code) if code else opened).values_list("pk", flat=True)


def open_libraries(code: str = "") -> list[int]:
    return list(_opened(code))


def catalogue_name() -> str:
    names = Opening.objects.filter(is_open=True).order_by("pk").values_list("library__name")
    return "、".join(name for (name,) in names) + "零散资料目录"


def public(library_code: str = "") -> QuerySet[Publication]:
    """Closing a library takes effect here at once, before its rows have been withdrawn."""
    # As a sum, or SQLite would go through a whole library to find the few rows that are asked for.
    rows = Publication.objects.alias(holder=F("library_id") + 0)
    return rows.filter(STANDING, holder__in=_opened(library_code))


def is_closing() -> bool:
    """Whether some rows stand that `public` leaves out."""
    return bool(_one_left_standing())


@prepared
def _one_left_standing() -> QuerySet[Publication, int]:
    closed = Opening.objects.filter(is_open=False).values("pk")
    return Publication.objects.filter(STANDING, library__in=closed).values_list("pk", flat=True)[:1]


def places_in(version: Version) -> list[Place]:
    volumes = enumerate(version.volumes, 1)
    return [(volume, part.number) for volume, parts in volumes for part in parts]


def cases(record_ids: Iterable[int]) -> Iterator[Case]:
    """A record with no dossier has no case: it is never public."""
    related = Record.objects.select_related("dossier__library", "released")
    records = list(related.filter(pk__in=among(record_ids)).defer("said", "released__said"))
    dossier_ids = among(record.dossier_id for record in records if record.dossier_id)
    decided = {each.pk: each for each in Visibility.objects.filter(pk__in=dossier_ids)}
    items = defaultdict[int, dict[Place, ItemNow]](dict)
    rows = Item.objects.filter(dossier__in=dossier_ids)
    for row in rows.values_list("dossier", "volume__number", "number", *ItemNow._fields):
        items[row[0]][row[1], row[2]] = ItemNow(*row[3:])
    opened = open_libraries()
    for record in records:
        if dossier := record.dossier:
            version = record.released if record.approved_at else None
            now = items[dossier.pk]
            listed = {at: now[at] for at in (places_in(version) if version else ()) if at in now}
            visibility = decided.get(dossier.pk) or Visibility(dossier=dossier)
            yield Case(record.pk, dossier, version, listed, visibility, record.library_id in opened)
