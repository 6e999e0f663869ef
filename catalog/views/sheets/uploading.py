"""Bringing in a list of dossiers or of unsorted items, by way of a preview."""

from collections.abc import Callable

from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from catalog.exchange import sheet_items, sheet_storing, sheet_tasks
from catalog.forms.lists import DossierListForm, ItemListForm, ListForm, changes_in
from dossiers import jobs, sheets
from dossiers.jobs import files
from dossiers.views.common import Request, posted
from dossiers.views.jobs import own_job, stored_upload


def import_sheet(request: Request) -> HttpResponse:
    form = DossierListForm(posted(request), request.FILES or None)
    if form.is_valid():
        return _preview(request, form, sheet_tasks.import_sheet, sheet_storing.TITLE)
    return render(request, "exchange/import_sheet.html", {"form": form})


def import_items(request: Request) -> HttpResponse:
    form = ItemListForm(posted(request), request.FILES or None, initial=request.GET.dict())
    if form.is_valid():
        return _preview(request, form, sheet_tasks.import_items, sheet_items.TITLE)
    return render(request, "exchange/import_sheet_items.html", {"form": form})


def _preview(
    request: Request, form: ListForm, task: Callable[..., None], title: object
) -> HttpResponse:
    options = {name: value for name, value in form.cleaned_data.items() if name != "pasted"}
    upload = stored_upload(request, options.pop("file"))
    return redirect(
        jobs.start(task, owner=request.user, title=title, upload=upload, store=False, **options)
    )


@require_POST
def answer_preview(request: Request, pk: int) -> HttpResponse:
    """Only what was previewed is imported: any change leads to another preview first."""
    preview = own_job(request, pk)
    if "for_table" not in preview.result:
        raise Http404
    changes = changes_in(request.POST, preview.result, preview.arguments)
    arguments = preview.arguments | changes | {"store": "import" in request.POST and not changes}
    if preview.result["for_table"]:
        job = jobs.start(
            sheet_tasks.import_items, owner=request.user, title=sheet_items.TITLE, **arguments
        )
    else:
        job = jobs.start(
            sheet_tasks.import_sheet, owner=request.user, title=sheet_storing.TITLE, **arguments
        )
    return redirect(job)


@require_safe
def sheet_template(request: Request) -> HttpResponse:
    return files.download("零散资料登记表.xlsx", sheets.template())
