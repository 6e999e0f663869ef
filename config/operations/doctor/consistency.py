"""Whether the data keeps its own rules. Each rule is one query, so people can go on working."""

from collections.abc import Iterable, Iterator

from django.db.models import Count, Exists, F, Max, Min, OuterRef, Q, Sum
from django.db.models.functions import Coalesce, Length
from django.utils.translation import gettext as _

from catalog.models import CallNumber, Record
from dossiers.base.limits import VOLUME_CAPACITY
from dossiers.models import Counter, Dossier, Item, StoredFile, Volume


def _each(message: str, names: Iterable[object]) -> Iterator[str]:
    return (message % {"name": name} for name in names)


def numbering_faults() -> Iterator[str]:
    yield from _dossier_number_faults()
    gaps = ~Q(first=1) | ~Q(last=F("count"))
    dossiers = Dossier.objects.values("number").annotate(
        count=Count("volumes"), first=Min("volumes__number"), last=Max("volumes__number")
    )
    yield from _each(
        _("%(name)s: its volumes are not numbered from 1 without a gap."),
        dossiers.filter(gaps | Q(count=0)).values_list("number", flat=True),
    )
    volumes = Item.objects.exclude(volume=None).values("dossier__number", "volume")
    volumes = volumes.annotate(count=Count("pk"), first=Min("number"), last=Max("number"))
    yield from _each(
        _("%(name)s: a volume's items are not numbered from 1 without a gap."),
        (row["dossier__number"] for row in volumes.filter(gaps)),
    )
    filed = Item.objects.exclude(dossier=None)
    astray = filed.filter(Q(volume=None) | ~Q(volume__dossier=F("dossier")))
    yield from _each(
        _("%(name)s: an item is in none of its volumes."),
        astray.values_list("dossier__number", flat=True),
    )


def _dossier_number_faults() -> Iterator[str]:
    # Read in this order, a dossier that is opened meanwhile upsets neither comparison.
    newest = Dossier.objects.aggregate(newest=Max("number"))["newest"] or ""
    issued = Counter.objects.filter(name="dossier").values_list("value", flat=True).first() or 0
    last = f"JZ{issued:06}"
    if newest > last or Dossier.objects.filter(number__lte=last).count() != issued:
        message = _("Dossier numbers do not run without a gap to %(name)s, the last one issued.")
        yield message % {"name": last}


def capacity_faults() -> Iterator[str]:
    volumes = Volume.objects.annotate(leaves=Sum("items__leaves"))
    yield from _each(
        _("%(name)s: a volume holds more leaves than it may."),
        volumes.filter(leaves__gt=VOLUME_CAPACITY).values_list("dossier__number", flat=True),
    )


def record_faults() -> Iterator[str]:
    yield from _each(
        _("%(name)s has no record."),
        Dossier.objects.filter(record=None).values_list("number", flat=True),
    )
    for role in ("pending", "released", "exported"):
        holders = Record.objects.exclude(**{role: None})
        yield from _each(
            _("Record %(name)s points to another record's version."),
            holders.exclude(**{f"{role}__record": F("pk")}).values_list("pk", flat=True),
        )


def call_number_faults() -> Iterator[str]:
    taken = CallNumber.objects.filter(text=OuterRef("call_number"))
    issued = taken.filter(issued_to=OuterRef("pk"))
    numbered = Record.objects.exclude(call_number="").values_list("call_number", flat=True)
    yield from _each(
        _("The call number %(name)s is in use, but could be given out again."),
        numbered.filter(~Exists(taken)),
    )
    yield from _each(
        _("The call number %(name)s is on a dossier that it was not issued to."),
        numbered.exclude(dossier=None).filter(Exists(taken), ~Exists(issued)),
    )


def stored_file_faults() -> Iterator[str]:
    # A file has no size until it is whole.
    whole = StoredFile.objects.filter(Q(is_kept=True) | Q(size__gt=0))
    measured = whole.annotate(held=Coalesce(Sum(Length("chunks__data")), 0))
    yield from _each(
        _("The stored file %(name)s is not the size that it was saved at."),
        measured.exclude(held=F("size")).values_list("name", flat=True),
    )
