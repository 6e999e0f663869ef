from django.db.models import QuerySet

from catalog.models import Record
from catalog.services.assembled_record import AssembledRecord
from dossiers.services.contents import contents_by_dossier


def assembled(records: QuerySet[Record]) -> list[AssembledRecord]:
    """A batch of records, with their items, versions and libraries read together."""
    related = records.select_related("dossier", "pending", "released")
    batch = list(related.prefetch_related("library__profile").order_by("pk"))
    contents = contents_by_dossier([each.dossier_id for each in batch if each.dossier_id])
    return [AssembledRecord(each, contents.get(each.dossier_id or 0, [])) for each in batch]
