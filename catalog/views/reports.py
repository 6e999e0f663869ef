from io import BytesIO
from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from catalog.services import reports
from dossiers import sheets
from dossiers.forms.base import Form
from dossiers.jobs import files
from dossiers.models import Library
from dossiers.views.common import Request

WORK_COLUMNS = [_("Month"), _("Cataloguer"), _("Dossiers"), _("Items"), _("Leaves")]
WORK_COLUMNS += [_("Approved"), _("Returned")]
LOSS_COLUMNS = [_("Dossier number"), _("Dossier"), _("Item"), _("What happened")]


class PeriodForm(Form):
    library = forms.ModelChoiceField(Library.objects.all(), label=_("Library"), empty_label=None)
    year = forms.IntegerField(label=_("Year"), min_value=2000, max_value=2200)


def _figures(request: Request) -> dict[str, Any]:
    library, year = request.user.library, timezone.localdate().year
    form = PeriodForm({"library": library.pk, "year": year} | request.GET.dict())
    if form.is_valid():
        library, year = form.cleaned_data["library"], form.cleaned_data["year"]
    return {
        "form": form,
        "library": library,
        "year": year,
        "columns": WORK_COLUMNS,
        "work": reports.work(library, year),
        "holdings": reports.holdings(library),
        "reasons": reports.return_reasons(library, year),
        "loss_columns": LOSS_COLUMNS,
        "losses": reports.losses(library, year),
    }


@require_safe
def reports_page(request: Request) -> HttpResponse:
    figures = _figures(request)
    figures["months"] = reports.by_month(figures["work"])
    for name in ("months", "holdings", "reasons"):
        figures[f"most_{name}"] = max((share.total for share in figures[name]), default=1)
    return render(request, "reports/reports.html", figures)


@require_safe
def reports_xlsx(request: Request) -> HttpResponse:
    figures, output = _figures(request), BytesIO()
    tables = [
        (_("Work by person and month"), WORK_COLUMNS, figures["work"]),
        (_("Holdings by class"), [_("Class"), _("Records")], figures["holdings"]),
        (_("Reasons for return"), [_("Reason for returning"), _("Returned")], figures["reasons"]),
    ]
    if figures["losses"]:
        tables.append((_("Deaccessioned and missing"), LOSS_COLUMNS, figures["losses"]))
    sheets.write_workbook(output, [(str(n), list(map(str, h)), rows) for n, h, rows in tables])
    return files.download(
        f"统计-{figures['library'].code}-{figures['year']}.xlsx", output.getvalue()
    )
