"""Exporting and printing a search, or the records ticked in it."""

from typing import Any

from django.http import HttpResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalog.exchange import exporting, record_tasks
from catalog.forms.exchange import ExportForm, PrintForm
from catalog.forms.search import SearchForm
from catalog.models import Export, Profile
from catalog.printing import tasks
from catalog.search.finding import ORDERS
from dossiers import jobs
from dossiers.base.refusals import Refusal
from dossiers.jobs import files
from dossiers.printing import tasks as dossier_tasks
from dossiers.services import access
from dossiers.views.common import Request, page_of, posted

MOST_PRINTED, MOST_LISTED = 2_000, 20_000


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
    records = SearchForm(request.GET).selected()
    form = PrintForm(posted(request), profile=Profile.of(request.user.library))
    if form.is_valid():
        with form.attempt():
            return redirect(_start_printing(request, records, **form.cleaned_data))
    context = {
        "form": form,
        "count": records.count(),
        "unnumbered": records.filter(call_number="").count(),
        "dossiers": records.exclude(dossier=None).count(),
    }
    return render(request, "exchange/print.html", context)


def _start_printing(
    request: Request, records: Any, *, what: str, width: int, multilevel: bool, first: int
) -> Any:
    kinds: dict[str, tuple[Any, str, dict[str, Any]]] = {
        "covers": (dossier_tasks.print_covers, _("Contents covers"), {}),
        "spines": (dossier_tasks.print_spines, _("Spine strips"), {"width": width}),
        "cards": (tasks.print_cards, _("Catalogue cards"), {"multilevel": multilevel}),
        "labels": (tasks.print_labels, _("Labels"), {"first": first}),
        "shelf_list": (tasks.print_shelf_list, _("Shelf list"), {}),
    }
    task, title, options = kinds[what]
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
    return jobs.start(task, owner=request.user, title=title, ids=ids, **options)
