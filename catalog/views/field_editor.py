"""The record as CNMARC fields, for experts."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from django_htmx.http import trigger_client_event

from catalog.cnmarc.dictionary import FIELDS, POSITIONS
from catalog.forms.field_editor import Row, TypedRecord, rows_for
from catalog.services import drafting
from catalog.services.assembled_record import AssembledRecord
from catalog.views.common import conflict, own_record, record_context
from dossiers.base.refusals import Stale
from dossiers.views.common import Request

DERIVED_IN_100 = 17


@never_cache
def field_editor(request: Request, pk: int) -> HttpResponse:
    record = own_record(request, pk)
    work = AssembledRecord(record)
    if request.method != "POST":
        context: dict[str, Any] = {
            "rows": rows_for(work),
            "leader": record.said.leader.replace(" ", "#"),
        }
        context |= {"known_fields": FIELDS.values(), "blank": Row("", "##")}
        return render(request, "editor/editor.html", record_context(request, work) | context)
    typed, extra, saved = TypedRecord(request.POST, work), {}, False
    if not typed.errors:
        try:
            seen = request.POST.get("seen")
            work = drafting.edit_draft(
                actor=request.user, record=record, change=typed.apply, seen=seen
            )
            saved = True
        except Stale:
            if record.state == record.State.DISCARDED:
                raise
            extra = conflict(request, record)
    context = record_context(request, work) | extra | {"errors": typed.errors, "saved": saved}
    response = render(request, "editor/_saved.html", context)
    return trigger_client_event(response, "draft-saved") if saved else response


@require_safe
def field_help(request: Request) -> HttpResponse:
    tag = request.GET.get("tag", "")
    derived_up_to = DERIVED_IN_100 if tag == "100" and "dossier" in request.GET else 0
    pickers = [
        (position, range(position.start, position.start + position.slots))
        for position in POSITIONS.get(tag, ())
        if not position.computed and position.start >= derived_up_to
    ]
    context = {"tag": tag, "rule": FIELDS.get(tag), "pickers": pickers}
    return render(request, "editor/_help.html", context)
