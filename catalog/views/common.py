"""What the record views share."""

from typing import Any

from django.utils.functional import SimpleLazyObject

from catalog.cnmarc import card
from catalog.cnmarc.differences import between_lines
from catalog.models import Record
from catalog.services import review
from catalog.services.assembled_record import AssembledRecord
from dossiers.models.prepared import prepared
from dossiers.services import access
from dossiers.views.common import Request, first_or_404

_RELATED = ("library__profile", "dossier", "pending", "released")
_record = prepared(lambda pk: Record.objects.select_related(*_RELATED).filter(pk=pk))


def any_record(pk: int) -> Record:
    return first_or_404(_record(pk))


def own_record(request: Request, pk: int) -> Record:
    record = any_record(pk)
    access.require_member(request.user, record.library_id)
    return record


def is_closed(record: Record) -> bool:
    return record.state in (Record.State.DISCARDED, Record.State.DEACCESSIONED)


def may_amend(request: Request, record: Record) -> bool:
    """Whether the person has said that they mean to change this approved version."""
    return request.POST.get("amend") == str(record.released_id)


def record_context(request: Request, work: AssembledRecord) -> dict[str, Any]:
    record = work.record
    is_own = record.library_id == request.user.library_id
    return {
        "work": work,
        "record": record,
        "dossier": work.dossier,
        "card": SimpleLazyObject(lambda: card.paragraphs(work.marc)),
        "returned": review.last_return(record),
        "can_change": is_own and not is_closed(record),
    }


def conflict(request: Request, record: Record) -> dict[str, Any]:
    """What a colleague changed since this page last saved."""
    seen = request.POST.get("seen", "").splitlines()
    return {"conflict": between_lines(seen, record.draft.lines()), "rival": record.edited_by}
