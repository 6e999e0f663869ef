"""Whether a dossier has the label of the call number that it stands under."""

from collections.abc import Sequence

from django.db.models import Count, QuerySet

from catalog.models import Record
from catalog.services.on_shelf import on_shelf, on_shelf_by_record
from dossiers.base.batching import batched
from dossiers.models import Event, Staff
from dossiers.models.prepared import prepared

PRINTED, THERE_ALREADY = "label_printed", "label_there"


def label_is_due(record: Record, volumes: int) -> bool:
    """From the first approval, and again when the call number changes or a volume is added."""
    dossier = record.dossier
    if not (dossier and record.approved_at) or dossier.deaccessioned_at:
        return False
    return _last_label(dossier.pk) != [{"call_number": on_shelf(record), "volumes": volumes}]


@prepared
def _last_label(dossier: int) -> QuerySet[Event, object]:
    labelled = Event.objects.filter(dossier=dossier, action__in=(PRINTED, THERE_ALREADY))
    return labelled.order_by("-pk").values_list("details", flat=True)[:1]


def mark_labelled(*, actor: Staff, ids: Sequence[int], action: str = PRINTED) -> None:
    """Another library's labels can be printed, but are not noted."""
    own = Record.objects.filter(library=actor.library_id).exclude(dossier=None).defer("said")
    for some in batched(ids, 200):
        records = list(own.filter(pk__in=some).annotate(volumes=Count("dossier__volumes")))
        numbers = on_shelf_by_record(records)
        Event.objects.bulk_create(
            Event(
                dossier_id=record.dossier_id,
                actor=actor,
                action=action,
                details={"call_number": numbers[record.pk], "volumes": record.volumes},
            )
            for record in records
            if record.dossier_id and numbers[record.pk]
        )
