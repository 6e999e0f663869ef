"""Exporting and printing a search, or the records ticked in it."""

from django.http import HttpResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from catalog.exchange import exporting, record_tasks
from catalog.forms.exchange import ExportForm, PrintForm
from catalog.forms.search import SearchForm
from catalog.models import Export, Profile
from catalog.models.record import IN_COLLECTION
from catalog.views.shelves.printing import print_records
from dossiers import jobs
from dossiers.jobs import files
from dossiers.services import access
from dossiers.views.common import Request, page_of, posted


def export(request: Request) -> HttpResponse:
    """With nothing selected in the URL, what has been approved since the last export."""
    library_id = request.user.library_id
    has_selection = bool(request.GET.keys() - {"page"})
    log = (
        Export.objects.filter(library=library_id)
        .select_related("file", "exported_by")
        .order_by("-pk")
    )
    usual = log.filter(format__in=exporting.EXCHANGE_FORMATS).values("format", "encoding").first()
    form = ExportForm(posted(request), initial=dict(usual or {}))
    if form.is_valid():
        selection = request.GET.urlencode() if has_selection else ""
        arguments = {"selection": selection, "choice": form.cleaned_data}
        return redirect(
            jobs.start(
                record_tasks.export, owner=request.user, title=_("Export records"), **arguments
            )
        )
    records = (
        SearchForm(request.GET).selected()
        if has_selection
        else exporting.not_yet_exported(library_id)
    )
    context = {
        "form": form,
        "has_selection": has_selection,
        "count": records.count(),
        "approved": records.exclude(approved_at=None).count(),
        "page": page_of(request, log),
    }
    return render(request, "exchange/export.html", context)


@require_safe
def export_file(request: Request, pk: int) -> StreamingHttpResponse:
    done = get_object_or_404(Export, pk=pk)
    access.require_member(request.user, done.library_id)
    return files.download_stored(done.file)


def print_selection(request: Request) -> HttpResponse:
    records = SearchForm(request.GET).selected().filter(IN_COLLECTION)
    form = PrintForm(posted(request), profile=Profile.of(request.user.library))
    if form.is_valid():
        with form.attempt():
            return print_records(request, records, **form.cleaned_data)
    context = {
        "form": form,
        "count": records.count(),
        "unnumbered": records.filter(call_number="").count(),
        "dossiers": records.exclude(dossier=None).count(),
    }
    return render(request, "exchange/print.html", context)
