"""The record as CNMARC fields, for experts."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from catalog.cnmarc.dictionary import FIELDS, POSITIONS
from catalog.forms.field_editor import Row, TypedRecord, rows_for
from catalog.services.assembled_record import AssembledRecord
from catalog.views import autosave
from catalog.views.common import is_closed, own_record, record_context
from dossiers.views.common import Request

DERIVED_IN_100 = 17


@never_cache
def field_editor(request: Request, pk: int) -> HttpResponse:
    if request.method != "POST":
        record = own_record(request, pk)
        if is_closed(record):
            return redirect(record)
        work = AssembledRecord(record)
        context = record_context(request, work) | autosave.opening(record) | _rows(work)
        context |= {"known_fields": FIELDS.values(), "blank": Row("", "##")}
        return render(request, "editor/editor.html", context)
    with autosave.saving(request, pk) as save:
        typed = TypedRecord(request.POST, save.work, save.drawn)
        if not typed.errors:
            save.make(typed.apply)
    context = record_context(request, save.work) | {"errors": typed.errors}
    if save.has_merged:
        context |= _rows(save.work)
    return save.answer("editor/_saved.html", context, redraws=save.has_merged)


def _rows(work: AssembledRecord) -> dict[str, Any]:
    return {"rows": rows_for(work), "leader": work.record.said.leader.replace(" ", "#")}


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
