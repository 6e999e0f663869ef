"""The guided form. Each step saves itself and redraws the record beside it."""

from itertools import chain
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST
from django_htmx.http import trigger_client_event

from catalog.cnmarc.responsibility import ROLES
from catalog.forms import steps
from catalog.forms.responsibility import ResponsibilityStep
from catalog.search import similar
from catalog.services import call_numbers, drafting
from catalog.services.assembled_record import AssembledRecord
from catalog.services.class_tables import class_table
from catalog.shelving.classes import is_class_number
from catalog.views.common import conflict, own_record, record_context
from dossiers.base.refusals import Stale
from dossiers.chinese.text import simplified
from dossiers.forms.dossiers import ReadingForm
from dossiers.views.common import Request, posted
from dossiers.views.readings import keep_chosen_word

STEPS: dict[str, type[steps.Step]] = {
    step.slug: step
    for step in (
        steps.TitleStep,
        ResponsibilityStep,
        steps.PublicationStep,
        steps.NotesStep,
        steps.ClassStep,
        steps.CallNumberStep,
        steps.SubmitStep,
    )
}


@never_cache
def guided(request: Request, pk: int, step: str = "title") -> HttpResponse:
    record = own_record(request, pk)
    if step not in STEPS:
        raise Http404
    if not record.dossier:
        return redirect("field_editor", pk)
    form = STEPS[step](posted(request), record.draft)
    work, extra, saved = AssembledRecord(record), {}, False
    if form.is_valid():
        try:
            seen = request.POST.get("seen")
            work = drafting.edit_draft(
                actor=request.user, record=record, change=form.apply, seen=seen
            )
            saved = True
        except Stale:
            if record.dossier.discarded_at:
                raise
            extra = conflict(request, record)
    context = record_context(request, work) | extra | _assistance(step, work, form.is_bound)
    context |= _navigation(step, work, form, context) | {"form": form, "saved": saved}
    if request.method != "POST":
        return render(request, "guided/step.html", context)
    if saved and isinstance(form, ResponsibilityStep) and form.restated:
        context["proposal"] = ResponsibilityStep(None, record.draft)
        context["proposal"].initial["basis"] = form.typed_basis
    response = render(request, "guided/_saved.html", context)
    return trigger_client_event(response, "draft-saved") if saved else response


def _navigation(
    slug: str, work: AssembledRecord, form: steps.Step, context: dict[str, Any]
) -> dict[str, Any]:
    comments = context["returned"].field_comments if context["returned"] else []
    for name, tags in form.tags.items():
        box: Any = form[name]
        box.findings = [finding for finding in work.findings if finding.tag in tags]
        box.comments = [text for line, text in comments if line[:3] in tags]
    wanting = {each.tag for each in work.errors} | {line[:3] for line, _text in comments}
    slugs = list(STEPS)
    at = slugs.index(slug)
    return {
        "step": slug,
        "lit": {tag for tags in form.tags.values() for tag in tags},
        "steps": [
            (
                each.slug,
                each.heading,
                any(wanting.intersection(tags) for tags in each.tags.values()),
            )
            for each in STEPS.values()
        ],
        "previous": slugs[at - 1] if at else None,
        "next": slugs[at + 1] if at + 1 < len(slugs) else None,
        "help_template": f"guided/help/{slug}.html",
        "rule_template": f"guided/rules/{slug}.html",
    }


def _steps_with_errors(work: AssembledRecord) -> list[tuple[str, Any]]:
    """Each one's address and name. What no step has a box for is in the field editor."""
    pk, tags, found = work.record.pk, {finding.tag for finding in work.errors}, []
    for step in STEPS.values():
        if own := tags.intersection(chain(*step.tags.values())):
            found.append((reverse("guided_step", args=[pk, step.slug]), step.heading))
            tags -= own
    return [*found, (reverse("field_editor", args=[pk]), _("Field editor"))] if tags else found


def _assistance(slug: str, work: AssembledRecord, is_redraw: bool) -> dict[str, Any]:
    """The clerical help that each step offers."""
    record = work.record
    if slug == "title":
        plain = simplified(record.title)
        offered = plain not in (record.title, *record.said.values("540", "a"))
        return {
            "simplified": plain if offered else "",
            "title_reading": work.dossier and work.dossier.read_in(record.library),
            "readings": [reading for tag, reading in work.headings if tag < "7"],
        }
    if slug == "responsibility":
        return {"readings": [each for tag, each in work.headings if tag > "7"], "roles": ROLES}
    if slug == "class":
        table = class_table(record.library_id)
        numbers = filter(is_class_number, record.said.values("690", "a"))
        alike = [] if is_redraw else similar.classed_alike(record.title, record.pk)
        return {
            "paths": [(number, table.path(number)) for number in numbers],
            "suggestions": [(each, table.path(each.class_number)[-1:]) for each in alike],
        }
    if slug == "call-number" and work.call_number.text and work.dossier:
        before, after = call_numbers.neighbours(work.call_number.text, record)
        fresh = call_numbers.by_scheme(record, work.dossier.reading, work.profile)
        differs = (
            work.call_number.is_held and not fresh.is_running and fresh.text != record.call_number
        )
        return {"before": before, "after": after, "fresh": fresh.text.partition("/")[2] * differs}
    if slug == "submit":
        titles = [part.title for volume in work.volumes for part in volume]
        twins = similar.twins(record.title, titles, record.pk)
        return {"twins": twins, "to_mend": _steps_with_errors(work)}
    return {}


@require_POST
def choose_reading(request: Request, pk: int) -> HttpResponse:
    record = own_record(request, pk)
    form, note = ReadingForm(request.POST), ""
    text = request.POST.get("text", "")
    shown = {reading.text: reading for _tag, reading in AssembledRecord(record).headings}
    if form.is_valid():
        with form.attempt():
            if "word" in request.POST and text in shown:
                note = keep_chosen_word(request, text, shown[text].syllables)
            else:
                position, syllable = form.chosen
                drafting.choose_reading(
                    actor=request.user,
                    record=record,
                    text=text,
                    position=position,
                    syllable=syllable,
                )
    shown = {reading.text: reading for _tag, reading in AssembledRecord(record).headings}
    if text not in shown:
        raise form.refusal or Http404
    context = {"reading": shown[text], "url": request.path, "note": note, "problem": form.refusal}
    return trigger_client_event(render(request, "readings/_editor.html", context), "reading-chosen")
