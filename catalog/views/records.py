"""A record's own page, and the acts that start from it."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.clickjacking import xframe_options_sameorigin
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from catalog.cnmarc import card
from catalog.cnmarc.differences import between_records
from catalog.forms.search import SearchForm
from catalog.models import Record
from catalog.printing import cards
from catalog.search import finding, similar
from catalog.services import drafting, review
from catalog.services.assembled_record import AssembledRecord
from catalog.views.common import any_record, may_amend, own_record, record_context
from dossiers.base.refusals import Refusal
from dossiers.jobs import files
from dossiers.views.common import Request


@require_safe
def record_page(request: Request, pk: int) -> HttpResponse:
    work = AssembledRecord(any_record(pk))
    versions = work.record.versions.select_related("submitted_by", "decision__decided_by")
    context = record_context(request, work) | {
        "versions": versions.order_by("-number"),
        "levels": card.multilevel(work.marc, work.volumes) if work.dossier else [],
        "tracings": card.tracings(work.marc),
    }
    return render(request, "catalog/record.html", context)


@require_safe
def preview(request: Request, pk: int) -> HttpResponse:
    context = record_context(request, AssembledRecord(any_record(pk)))
    return render(request, "catalog/_preview.html", context)


@require_safe
@xframe_options_sameorigin
def card_pdf(request: Request, pk: int) -> HttpResponse:
    content = cards.cards_pdf([any_record(pk).pk], multilevel="multilevel" in request.GET)
    return files.download("目录卡片.pdf", content, inline=True)


@require_safe
def compare(request: Request, pk: int) -> HttpResponse:
    """Any two versions; one that is not named is the record as it stands."""
    work = AssembledRecord(any_record(pk))
    versions = {str(each.number): each for each in work.record.versions.order_by("number")}
    old, new = (versions.get(request.GET.get(side, "")) for side in ("old", "new"))
    differences = between_records(*(side.marc if side else work.marc for side in (old, new)))
    context = {"versions": versions.values(), "old": old, "new": new, "differences": differences}
    return render(request, "catalog/compare.html", record_context(request, work) | context)


@require_POST
def submit(request: Request, pk: int) -> HttpResponse:
    record = own_record(request, pk)
    try:
        review.submit(actor=request.user, record=record)
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect("guided_step", pk, "submit")
    done = _("Submitted for review. The call number is %(number)s.") if record.dossier else ""
    messages.success(
        request, done % {"number": record.call_number} if done else _("Submitted for review.")
    )
    if record.dossier and request.POST.get("print") == "cover":
        return redirect(f"{record.dossier.get_absolute_url()}?print=cover")
    return redirect(record.dossier or record)


@require_POST
def withdraw(request: Request, pk: int) -> HttpResponse:
    record = own_record(request, pk)
    review.withdraw(actor=request.user, record=record)
    messages.success(request, _("Withdrawn from review."))
    return redirect(record)


@require_POST
def fix(request: Request, pk: int, key: str) -> HttpResponse:
    record = own_record(request, pk)
    drafting.apply_fix(
        actor=request.user, record=record, key=key, may_amend=may_amend(request, record)
    )
    return HttpResponseClientRefresh()


@require_POST
def restore(request: Request, pk: int, number: int) -> HttpResponse:
    record = own_record(request, pk)
    version = get_object_or_404(record.versions, number=number)
    drafting.restore_version(
        actor=request.user, version=version, may_amend=may_amend(request, record)
    )
    messages.success(
        request, _("The draft now has version %(number)s's description.") % {"number": number}
    )
    return redirect(record)


@require_safe
def choose_copy(request: Request, pk: int) -> HttpResponse:
    record = own_record(request, pk)
    form = SearchForm(request.GET)
    if form.terms:
        ids = finding.find(form.filtered().exclude(pk=pk), form.terms, 10).ids[:10]
        sources = list(Record.objects.filter(pk__in=ids).order_by("-pk"))
    else:
        sources = similar.classed_alike(record.title, pk)
    context = {"record": record, "form": form, "sources": sources}
    return render(request, "guided/copy.html", context)


@require_POST
def copy(request: Request, pk: int, source: int) -> HttpResponse:
    record = own_record(request, pk)
    drafting.copy_record(
        actor=request.user,
        record=record,
        source=any_record(source),
        may_amend=may_amend(request, record),
    )
    messages.success(request, _("Copied. Now go through the steps and change what differs."))
    return redirect("guided", pk)
