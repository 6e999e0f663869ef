"""The supervisor's queue and review screen."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from catalog.cnmarc import card
from catalog.cnmarc.checks import check
from catalog.cnmarc.differences import between_records
from catalog.forms.review import DecisionForm
from catalog.forms.search import QueueForm
from catalog.models import Version
from catalog.search import finding
from catalog.services import review
from catalog.templatetags.records import marc_rows
from catalog.views.search import paged
from dossiers.base.refusals import Refusal
from dossiers.services import access
from dossiers.services.contents import page_range
from dossiers.views.common import Request, posted


def _own_queue(request: Request) -> tuple[QueueForm, Any]:
    access.require_supervisor(request.user, request.user.library_id)
    form = QueueForm(request.GET)
    return form, form.within(review.queue(request.user.library_id))


@require_safe
def queue(request: Request) -> HttpResponse:
    form, records = _own_queue(request)
    page = paged(form, lambda needed: finding.find(records, (), needed), "pending__submitted_by")
    rows = [
        (record, not record.pending.warnings and review.may_approve(request.user, record.pending))
        for record in page.records
        if record.pending
    ]
    return render(request, "review/queue.html", {"form": form, "page": page, "rows": rows})


@require_POST
def approve_together(request: Request) -> HttpResponse:
    """Only records with no warnings. Each stands or falls by itself."""
    access.require_supervisor(request.user, request.user.library_id)
    ticked = QueueForm(request.POST)
    ids = ticked.cleaned_data["ids"] if ticked.is_valid() else []
    approved = 0
    for version in Version.objects.filter(pk__in=ids, warnings=0).select_related("record"):
        try:
            review.approve(actor=request.user, version=version)
            approved += 1
        except Refusal as refusal:
            messages.error(request, f"{version.record.title}: {refusal}")
    messages.success(request, _("Records approved: %(count)s") % {"count": approved})
    return redirect(f"{reverse('queue')}?{request.GET.urlencode()}")


def review_version(request: Request, pk: int) -> HttpResponse:
    version = get_object_or_404(Version.objects.select_related("record__dossier"), pk=pk)
    record = version.record
    access.require_supervisor(request.user, record.library_id)
    waiting = _own_queue(request)[1].exclude(pending=pk).values_list("pending", flat=True)
    following = waiting.filter(pending__gt=pk).first() or waiting.first()
    onward = reverse("review", args=[following]) if following else reverse("queue")
    onward += f"?{request.GET.urlencode()}" if request.GET else ""

    form = DecisionForm(posted(request), version=version)
    if form.is_valid():
        with form.attempt():
            _decide(request, version, form)
            return redirect(onward)
    findings = check(version.marc, dossier=bool(version.contents))
    earlier = review.last_reviewed(version)
    context = {
        "version": version,
        "record": record,
        "form": form,
        "onward": onward,
        "has_next": following is not None,
        "is_pending": record.pending_id == pk,
        "may_approve": review.may_approve(request.user, version),
        "findings": findings,
        "rows": zip(marc_rows(version.marc, findings), form.boxes, strict=True),
        "card": card.paragraphs(version.marc),
        "volumes": list(map(_with_pages, version.volumes)),
        "earlier": earlier,
        "differences": between_records(earlier.marc, version.marc) if earlier else [],
    }
    return render(request, "review/review.html", context)


def _decide(request: Request, version: Version, form: DecisionForm) -> None:
    outcome, title = request.POST.get("outcome"), {"title": version.record.title}
    if outcome == "approve":
        review.approve(actor=request.user, version=version, **form.comments)
        messages.success(request, _("Approved “%(title)s”.") % title)
    elif outcome == "return":
        reason = form.cleaned_data["reason"]
        review.send_back(actor=request.user, version=version, reason=reason, **form.comments)
        messages.success(request, _("Returned “%(title)s”.") % title)
    else:
        raise Refusal(_("Choose whether to approve or return the record."))


def _with_pages(parts: list[card.Part]) -> list[tuple[card.Part, str]]:
    return [
        (part, page_range(sum(each.leaves for each in parts[:at]), part.leaves))
        for at, part in enumerate(parts)
    ]
