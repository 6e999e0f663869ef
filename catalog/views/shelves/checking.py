"""The shelf check."""

from django.http import HttpResponse
from django.shortcuts import redirect, render

from catalog.forms.shelves import ShelfCheckForm
from catalog.services.shelf_check import check_shelf
from dossiers.views.common import Request

_KEPT = "shelf_check"


def shelf_check(request: Request) -> HttpResponse:
    """The scans are kept in the session, so that a dossier can be opened halfway along a shelf."""
    if "clear" in request.POST:
        request.session.pop(_KEPT, None)
        return redirect("shelf_check")
    form = ShelfCheckForm(request.POST if request.method == "POST" else request.session.get(_KEPT))
    outcome = None
    if form.is_valid():
        typed = form.cleaned_data
        outcome = check_shelf(
            request.user.library_id, typed["scans"], typed["first"], typed["last"]
        )
    if request.method == "POST" and "scans" not in form.errors:
        request.session[_KEPT] = {name: form.data.get(name, "") for name in form.fields}
    template = "shelves/_outcome.html" if request.htmx else "shelves/check.html"
    return render(request, template, {"form": form, "outcome": outcome})
