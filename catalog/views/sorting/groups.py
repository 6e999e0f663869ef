"""Acts on whole groups: proposing, describing, merging, breaking up and accepting."""

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from catalog.forms.sorting import FilterForm, GroupForm, MergeForm
from catalog.services.sorting import accepting, proposing, regrouping, table
from catalog.services.sorting.describing import Describer
from catalog.views.sorting.board import done
from dossiers.views.common import Request, posted


@require_POST
def propose(request: Request) -> HttpResponse:
    form = FilterForm(request.POST)
    form.is_valid()
    proposing.propose(actor=request.user, box=form.cleaned_data.get("box") or None)
    groups, unplaced = table.read_table(request.user.library_id)
    message = _("Groups: %(groups)s. Unplaced items: %(unplaced)s. Check each before accepting it.")
    return done(request, message % {"groups": len(groups), "unplaced": len(unplaced.rows)})


def describe(request: Request, pk: int) -> HttpResponse:
    proposal = regrouping.open_proposal(request.user, pk)
    form = GroupForm(posted(request), initial=GroupForm.initial_for(proposal))
    if form.is_valid():
        with form.attempt():
            typed = {name: form.cleaned_data[name] for name in form.initial}
            saved = regrouping.describe_group(actor=request.user, pk=pk, **typed)
            return done(request, _("Saved “%(title)s”.") % {"title": saved.title})
        form.seen_afresh()
    rows = table.group_of(proposal).rows
    suggestions = Describer(request.user.library).suggestions(proposal.title, rows)
    context = {"proposal": proposal, "form": form, "suggestions": suggestions}
    return render(request, "sorting/_group_dialog.html", context)


def merge(request: Request, pk: int) -> HttpResponse:
    proposal = regrouping.open_proposal(request.user, pk)
    others = (
        table.open_proposals(proposal.library_id).exclude(pk=pk).exclude(slips=None).order_by("pk")
    )
    form = MergeForm(posted(request), others=others)
    if form.is_valid():
        with form.attempt():
            target = regrouping.merge_groups(actor=request.user, pk=pk, **form.cleaned_data)
            message = _("Merged “%(old)s” into “%(new)s”.")
            return done(request, message % {"old": proposal.title, "new": target.title})
    return render(request, "sorting/_merge_dialog.html", {"proposal": proposal, "form": form})


@require_POST
def break_up(request: Request, pk: int) -> HttpResponse:
    regrouping.break_up(actor=request.user, pk=pk)
    return done(request, _("The group is broken up, and its items are unplaced."))


@require_POST
def accept(request: Request, pk: int) -> HttpResponse:
    """For a sealed dossier, it first shows what would be added for good."""
    proposal, confirmed = regrouping.open_proposal(request.user, pk), "confirmed" in request.POST
    if proposal.dossier and proposal.dossier.is_sealed and not confirmed:
        seen = table.group_of(proposal).seen
        places = accepting.places_as_additions(proposal.dossier, accepting.items_of(proposal))
        present = set(proposal.dossier.items.values_list("title", flat=True))
        context = {"proposal": proposal, "places": places, "seen": seen, "present": present}
        return render(request, "sorting/_addition_dialog.html", context)
    seen = request.POST.get("seen", "")
    dossier = accepting.accept(actor=request.user, pk=pk, seen=seen, confirmed=confirmed)
    return done(request, _("The items are now in"), dossier)


@require_POST
def accept_all(request: Request) -> HttpResponse:
    made = accepting.accept_all(actor=request.user, seen=request.POST.get("seen", ""))
    message = _("Groups accepted: %(count)s. Print the picking list next.")
    return done(request, message % {"count": len(made)})
