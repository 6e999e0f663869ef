"""What follows accepting: the picking list, the covers, and sending a dossier back."""

from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRedirect

from catalog.forms.sorting import TickedForm
from catalog.services.sorting import accepting, table
from catalog.views.sorting.board import done
from catalog.views.sorting.items import ticked
from dossiers import jobs
from dossiers.base.refusals import Refusal
from dossiers.printing.picking_lists import print_picking_list
from dossiers.printing.tasks import print_covers
from dossiers.views.common import Request, own_dossier


@require_POST
def print_accepted(request: Request) -> HttpResponse:
    accepted, owner = list(table.accepted_proposals(request.user.library_id)), request.user
    if not accepted:
        raise Refusal(_("There is nothing to print."))
    if "covers" in request.POST:
        # Additions to a sealed dossier are written on its cover by hand (§4.4).
        ids = {p.dossier.pk: None for p in accepted if p.dossier and not p.dossier.is_sealed}
        title = gettext_lazy("Contents covers")
        return redirect(jobs.start(print_covers, owner=owner, title=title, ids=list(ids)))
    groups, title = [each.pk for each in accepted], gettext_lazy("Picking list")
    return redirect(jobs.start(print_picking_list, owner=owner, title=title, ids=groups))


@require_POST
def put_away(request: Request) -> HttpResponse:
    accepting.put_away(actor=request.user, ids=ticked(TickedForm(request.POST))["ids"])
    return done(request, _("The picking list is cleared. The dossiers are on your desk."))


@require_POST
def undo(request: Request, number: str) -> HttpResponse:
    items = accepting.undo_dossier(actor=request.user, dossier=own_dossier(request, number))
    if request.htmx.target == "table-status":
        return done(request, _("Items back on the table: %(count)s.") % {"count": len(items)})
    url = reverse("sorting_table")
    return HttpResponseClientRedirect(url) if request.htmx else redirect(url)
