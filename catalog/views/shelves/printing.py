"""Printing for the shelf: one record's at once, and many as a job."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from catalog.forms.exchange import PrintForm
from catalog.models import Profile, Record
from catalog.printing import tasks
from catalog.search.finding import ORDERS
from catalog.services import labelling
from catalog.templatetags.labels import FIRST_FREE
from catalog.views.common import any_record, own_record
from dossiers import jobs
from dossiers.base.refusals import Refusal
from dossiers.jobs import files, no_progress
from dossiers.models import Job, StoredFile
from dossiers.printing.spines import USUAL_MM
from dossiers.views.common import Request
from dossiers.views.printing import opening_to_print

MOST_PRINTED, MOST_LISTED, MOST_QUICK = 2_000, 20_000, 30


def print_records(
    request: Request, records: QuerySet[Record], *, what: str, **asked: Any
) -> HttpResponse:
    kind = tasks.KINDS[what]
    most, column = MOST_PRINTED, "pk"
    if what in ("covers", "spines"):
        records, column = records.exclude(dossier=None), "dossier"
    elif what == "shelf_list":
        records, most = records.exclude(call_number="").order_by(*ORDERS["shelf"]), MOST_LISTED
    ids = list(records.values_list(column, flat=True)[: most + 1])
    if not ids:
        raise Refusal(_("There is nothing to print."))
    if len(ids) > most:
        raise Refusal(
            _("At most %(most)s can be printed at once. Narrow the search.") % {"most": most}
        )
    options = {name: asked[name] for name in kind.options} | {"ids": ids}
    if len(ids) == 1:
        file = _printed_now(request, what, options)
        return files.download(file.name, file.read(), inline=True)
    if len(ids) <= MOST_QUICK:
        job = jobs.start(
            tasks.print_few, owner=request.user, title=kind.title, what=what, **options
        )
    else:
        job = jobs.start(kind.task, owner=request.user, title=kind.title, **options)
    return redirect(job)


def _printed_now(request: Request, what: str, options: dict[str, Any]) -> StoredFile:
    job = Job(owner=request.user)  # Never queued: it only receives the file.
    tasks.print_few(job, no_progress, what=what, **options)
    assert job.file
    return job.file


@require_POST
def print_label(request: Request, pk: int) -> HttpResponse:
    record, profile = any_record(pk), Profile.of(request.user.library)
    asked = {"what": "labels", "width": USUAL_MM, "first": request.POST.get("first", 1)}
    form = PrintForm(asked, profile=profile)
    if not form.is_valid():
        raise Refusal(f"{_('First free label')}: {form.errors['first'][0]}")
    first = form.cleaned_data["first"]
    file = _printed_now(request, "labels", {"ids": [record.pk], "first": first})
    used = record.dossier.volumes.count() if record.dossier else 1
    request.session[FIRST_FREE] = (first - 1 + used) % form.on_a_sheet + 1
    return opening_to_print(render(request, "catalog/_label_done.html", {"file": file}), file)


@require_POST
def has_label(request: Request, pk: int) -> HttpResponse:
    record = own_record(request, pk)
    labelling.mark_labelled(actor=request.user, ids=[record.pk], action=labelling.THERE_ALREADY)
    return render(request, "catalog/_label_done.html")
