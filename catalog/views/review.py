"""The supervisor's queue and review screen."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate
from typing import Any, NamedTuple

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from catalog.cnmarc import card
from catalog.cnmarc.checks import Finding, check
from catalog.cnmarc.checks.open_guesses import with_guesses
from catalog.cnmarc.differences import between_records
from catalog.cnmarc.holdings import call_number_in
from catalog.forms.review import DecisionForm
from catalog.forms.search import QueueForm
from catalog.models import Version
from catalog.search import finding
from catalog.services import review
from catalog.services.assembled_record import AssembledRecord
from catalog.services.class_suggestions import caption_of
from catalog.templatetags.records import marc_rows
from catalog.views.search import paged
from dossiers.base.refusals import Refusal
from dossiers.chinese.doubts import Doubt, open_doubts
from dossiers.chinese.readings import Reading
from dossiers.chinese.text import visible
from dossiers.services import access
from dossiers.services.contents import contents_of, page_range
from dossiers.views.common import Request, posted


class ItemLine(NamedTuple):
    part: card.Part
    pages: str
    reading: Reading | None = None
    doubts: Sequence[Doubt] = ()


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
            messages.error(request, f"{visible(version.record.title)}: {refusal}")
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
    is_pending = record.pending_id == pk
    findings = _findings(version, is_pending)
    earlier = review.last_reviewed(version)
    context = {
        "version": version,
        "record": record,
        "form": form,
        "onward": onward,
        "has_next": following is not None,
        "is_pending": is_pending,
        "may_approve": review.may_approve(request.user, version),
        "findings": findings,
        "rows": zip(marc_rows(version.marc, findings), form.boxes, _captions(version), strict=True),
        "call_number": call_number_in(version.marc),
        "card": card.paragraphs(version.marc),
        "volumes": _lines(version),
        "earlier": earlier,
        "differences": between_records(earlier.marc, version.marc) if earlier else [],
    }
    return render(request, "review/review.html", context)


def _decide(request: Request, version: Version, form: DecisionForm) -> None:
    outcome, title = request.POST.get("outcome"), {"title": visible(version.record.title)}
    if outcome == "approve":
        review.approve(actor=request.user, version=version, **form.comments)
        messages.success(request, _("Approved “%(title)s”.") % title)
    elif outcome == "return":
        reason = form.cleaned_data["reason"]
        review.send_back(actor=request.user, version=version, reason=reason, **form.comments)
        messages.success(request, _("Returned “%(title)s”.") % title)
    else:
        raise Refusal(_("Choose whether to approve or return the record."))


def _findings(version: Version, is_pending: bool) -> list[Finding]:
    """Of the version as it was frozen. Open guesses are known while it is the record's latest."""
    found = check(version.marc, dossier=bool(version.contents))
    if not version.contents:
        return found
    now = AssembledRecord(version.record).findings if is_pending else []
    return with_guesses(found, [], []) + [each for each in now if each.code.startswith("guess-")]


def _captions(version: Version) -> list[str]:
    """One for the leader and each field; only a 690 has any words."""
    return [""] + [
        caption_of(version.record.library_id, field.first("a")) or _("Not in the table")
        if field.tag == "690"
        else ""
        for field in version.marc.fields
    ]


def _lines(version: Version) -> list[list[ItemLine]]:
    """The version's own list, with the readings of those items that the dossier still has so."""
    dossier, library = version.record.dossier, version.record.library
    items = [line.item for each in contents_of(dossier) for line in each.lines] if dossier else []
    # The order was fixed by the stored syllables, whatever the lexicon has learnt since.
    readings = [item.reading._replace(doubts=item.read_in(library).doubts) for item in items]
    known = defaultdict(list)
    for reading, doubts in zip(readings, open_doubts(readings, library.filing_rule), strict=True):
        known[reading.text].append((reading, doubts))

    def line(part: card.Part, before: int) -> ItemLine:
        plain = ItemLine(part, page_range(before, part.leaves))
        return (
            ItemLine(part, plain.pages, *known[part.title].pop(0)) if known[part.title] else plain
        )

    return [
        list(map(line, parts, accumulate((part.leaves for part in parts), initial=0)))
        for parts in version.volumes
    ]
