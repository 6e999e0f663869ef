"""Bringing in a spreadsheet, by way of a preview."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalog.exchange import sheet_tasks
from catalog.forms.exchange import SheetUploadForm
from dossiers import jobs, sheets
from dossiers.jobs import files
from dossiers.views.common import Request, posted
from dossiers.views.jobs import stored_upload


def import_sheet(request: Request) -> HttpResponse:
    form = SheetUploadForm(posted(request), request.FILES or None)
    if form.is_valid():
        job = jobs.start(
            sheet_tasks.import_sheet,
            owner=request.user,
            title=_("Import a spreadsheet"),
            upload=stored_upload(request, form.cleaned_data["file"]),
            submit=form.cleaned_data["submit"],
            store=False,
        )
        return redirect(job)
    return render(request, "exchange/import_sheet.html", {"form": form})


@require_safe
def sheet_template(request: Request) -> HttpResponse:
    return files.download("零散资料登记表.xlsx", sheets.template())
