"""The guided form, on one page or step by step. It saves itself, and redraws the record."""

from functools import reduce
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST
from django_htmx.http import trigger_client_event

from catalog.cnmarc.draft import Draft
from catalog.cnmarc.record import NAME_TAGS
from catalog.forms.responsibility import ResponsibilityStep
from catalog.forms.steps import Step
from catalog.services import drafting
from catalog.services.assembled_record import AssembledRecord
from catalog.views import autosave, guidance
from catalog.views.common import is_closed, may_amend, own_record, record_context
from dossiers.forms.dossiers import ReadingForm
from dossiers.views.common import Request
from dossiers.views.readings import keep_chosen_word

STEPS = guidance.STEPS
_BESIDE_THE_CALL_NUMBER = {"title", "publication", "notes"}


@never_cache
def one_page(request: Request, pk: int) -> HttpResponse:
    if request.method != "POST":
        return _page(request, pk, "")
    # A program that posts here without `whole` is sending the first step.
    return _save(request, pk, "" if "whole" in request.POST else "title")


@never_cache
def guided(request: Request, pk: int, step: str = "title") -> HttpResponse:
    if step not in STEPS:
        raise Http404
    return (_save if request.method == "POST" else _page)(request, pk, step)


def _forms(step: str, data: Any, draft: Draft) -> list[Step]:
    """With no `step`, here and below, all of them."""
    return [STEPS[slug](data, draft, shares_page=not step) for slug in ([step] if step else STEPS)]


def _context(
    request: Request, work: AssembledRecord, step: str, forms: list[Step]
) -> dict[str, Any]:
    context = record_context(request, work)
    for form in forms:
        guidance.annotate(form, work, context["returned"])
    return context | {
        "step": step,
        "forms": forms,
        "form": forms[0],
        "to_mend": guidance.to_mend(work, on_one_page=not step) if step in ("", "submit") else [],
        "wanting": guidance.wanting(work, context["returned"]),
        "lit": {tag for tags in forms[0].tags.values() for tag in tags} if step else (),
    }


def _page(request: Request, pk: int, step: str) -> HttpResponse:
    record = own_record(request, pk)
    if not record.dossier:
        return redirect("field_editor", pk)
    if is_closed(record):
        return redirect(record)
    work, forms, slugs = AssembledRecord(record), _forms(step, None, record.draft), list(STEPS)
    context = _context(request, work, step, forms) | autosave.opening(record)
    context |= guidance.help_for([form.slug for form in forms], work)
    context["steps"] = [(each.slug, each.heading) for each in STEPS.values()]
    asked = request.GET.get("at") in STEPS and f"step-{request.GET['at']}"
    context["opens"] = asked or guidance.where_commented(forms, context["returned"])
    if step:
        at = slugs.index(step)
        context |= {"previous": slugs[at - 1] if at else "", "next": "".join(slugs[at + 1 :][:1])}
    if step in ("", "submit"):
        context["twins"] = guidance.twins_of(work)
    return render(request, "guided/step.html", context)


def _save(request: Request, pk: int, step: str) -> HttpResponse:
    """A step with a box that cannot be stored does not hold up the others."""
    with autosave.saving(request, pk) as save:
        if not save.record.dossier:
            return redirect("field_editor", pk)
        forms = _forms(step, request.POST, save.drawn)
        if valid := [form for form in forms if form.is_valid()]:
            save.make(lambda draft: reduce(lambda done, form: form.apply(done), valid, draft))
    work = save.work
    context = _context(request, work, step, forms)
    helped = [step] if step else _helped_anew(save, forms)
    context |= guidance.help_for(helped, work) | {"helped": helped}
    context |= _fresh_boxes(save, valid, context)
    redraws = bool(save.has_merged or context.get("proposal"))
    return save.answer("guided/_saved.html", context, redraws=redraws, is_whole=valid == forms)


def _helped_anew(save: autosave.Save, forms: list[Step]) -> list[str]:
    """The steps whose help may have changed. A save that changes no box follows a reading."""
    now = save.record.draft
    changed = {form.slug for form in forms if form.read(save.before) != form.read(now)}
    if save.before.marc.all(*NAME_TAGS) != now.marc.all(*NAME_TAGS):
        changed.add("responsibility")
    if not changed or changed - _BESIDE_THE_CALL_NUMBER:
        changed.add("call-number")
    return [*changed, "submit"]


def _fresh_boxes(save: autosave.Save, forms: list[Step], context: dict[str, Any]) -> dict[str, Any]:
    """Every step after a colleague's change; otherwise just the headings of a new statement."""
    restated = [form for form in forms if isinstance(form, ResponsibilityStep) and form.restated]
    if not save.mine or not (save.has_merged or restated):
        return {}
    fresh = [
        type(form)(None, save.record.draft, shares_page=form.shares_page)
        for form in (forms if save.has_merged else restated)
    ]
    for form in fresh:
        guidance.annotate(form, save.work, context["returned"])
    if save.has_merged:
        return {"fresh_forms": fresh}
    fresh[0].initial["basis"] = restated[0].typed_basis
    return {"proposal": fresh[0]}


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
                    may_amend=may_amend(request, record),
                )
    shown = {reading.text: reading for _tag, reading in AssembledRecord(record).headings}
    if text not in shown:
        raise form.refusal or Http404
    context = {"reading": shown[text], "url": request.path, "note": note, "problem": form.refusal}
    return trigger_client_event(render(request, "readings/_editor.html", context), "reading-chosen")
