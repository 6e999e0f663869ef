"""Bringing in other systems' records, always by way of a preview."""

import re
from itertools import groupby

from django.contrib import messages
from django.db.models import Exists, OuterRef
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from catalog.cnmarc.contents_note import contents_fields, listed_items
from catalog.exchange import adoption, record_import, record_storing, record_tasks
from catalog.forms.exchange import AdoptedItems, AdoptionForm, RecordUploadForm
from catalog.models import ImportBatch
from catalog.views.common import own_record
from dossiers import jobs
from dossiers.base.limits import VOLUME_CAPACITY
from dossiers.base.phrases import Phrase
from dossiers.services import access
from dossiers.views.common import Request, page_of, posted
from dossiers.views.jobs import own_job, stored_upload


def import_records(request: Request) -> HttpResponse:
    form = RecordUploadForm(posted(request), request.FILES or None)
    if form.is_valid():
        arguments = {"upload": stored_upload(request, form.cleaned_data["file"]), "store": False}
        task, title = record_tasks.import_records, Phrase("Import CNMARC records")
        return redirect(jobs.start(task, owner=request.user, title=title, **arguments))
    batches = ImportBatch.objects.filter(library=request.user.library_id).order_by("-pk")
    changed = record_import.worked_on(OuterRef("pk"))
    page = page_of(request, batches.select_related("imported_by").annotate(is_used=Exists(changed)))
    return render(request, "exchange/import_records.html", {"form": form, "page": page})


@require_POST
def confirm_import(request: Request, pk: int) -> HttpResponse:
    preview = own_job(request, pk)
    if "upload" not in preview.arguments:
        raise Http404
    arguments = preview.arguments | {"store": True}
    task = import_string(preview.task)
    return redirect(jobs.start(task, owner=request.user, title=preview, **arguments))


@require_POST
def undo_import(request: Request, pk: int) -> HttpResponse:
    batch = get_object_or_404(ImportBatch, pk=pk)
    if batch.count > record_storing.ONE_TURN:
        access.require_member(request.user, batch.library_id)
        task, title = record_storing.finish_undoing, Phrase("Undo an import")
        return redirect(jobs.start(task, owner=request.user, title=title, batch=batch.pk))
    record_import.undo_import(actor=request.user, batch=batch)
    messages.success(
        request, _("The import is undone. Records removed: %(count)s") % {"count": batch.count}
    )
    return redirect("import_records")


def make_dossier(request: Request, pk: int) -> HttpResponse:
    record = own_record(request, pk)
    if record.dossier:
        return redirect(record.dossier)
    height = re.match(r"[0-9.]*", record.said.first("215", "d"))
    form = AdoptionForm(
        posted(request), initial={"title": record.title, "height": height and height[0]}
    )
    listed = [each._asdict() for each in listed_items(contents_fields(record.said))]
    spare = {"volume": listed[-1]["volume"] if listed else 1}
    initial = None if form.is_bound else [*listed, spare]
    rows = AdoptedItems(posted(request), initial=initial, form_kwargs={"empty_permitted": True})
    if form.is_valid() & rows.is_valid():
        kept = sorted(
            (row for row in rows if row.cleaned_data), key=lambda row: row.cleaned_data["volume"]
        )
        by_volume = groupby(kept, key=lambda row: row.cleaned_data["volume"])
        volumes = [[row.text for row in each] for _number, each in by_volume]
        with form.attempt():
            made = adoption.make_dossier(
                actor=request.user, record=record, volumes=volumes, **form.cleaned_data
            )
            return redirect(made)
    context = {
        "record": record,
        "form": form,
        "rows": rows,
        "capacity": VOLUME_CAPACITY,
        "extent": record.said.first("215", "a"),
    }
    return render(request, "exchange/make_dossier.html", context)
