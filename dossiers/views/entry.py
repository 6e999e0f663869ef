"""Getting items into a dossier: one keyboard row at a time, or pasted."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import trigger_client_event

from dossiers import sheets
from dossiers.base.refusals import Refusal, VolumeFull
from dossiers.forms.dossiers import EntryForm, PasteForm
from dossiers.models import Dossier
from dossiers.services import items, sealed
from dossiers.services.item_text import ItemText
from dossiers.views.common import Request, fresh_token, own_dossier, posted
from dossiers.views.desk import redrawn

FEEDBACK = "dossiers/_entry_feedback.html"


@require_POST
def enter(request: Request, number: str) -> HttpResponse:
    dossier = own_dossier(request, number)
    form = EntryForm(request.POST)
    if form.is_valid():
        with form.attempt():
            return _save_row(request, dossier, form)
    full = isinstance(form.refusal, VolumeFull)
    return render(request, FEEDBACK, {"dossier": dossier, "form": form, "offer_volume": full})


def _save_row(request: Request, dossier: Dossier, form: EntryForm) -> HttpResponse:
    text = form.text.checked()
    options: dict[str, Any] = {
        "actor": request.user,
        "dossier": dossier,
        "new_volume": form.cleaned_data["new_volume"],
        "request_key": form.request_key(text),
    }
    if form.cleaned_data["confirmed"]:
        item = sealed.add_item(text=text, **options)
    elif dossier.is_sealed:
        place = sealed.place_for_addition(dossier, text.leaves)
        return redrawn(request, dossier, FEEDBACK, form=form, place=place)
    else:
        [item] = items.enter_items(items=[text], **options)
    response = redrawn(request, dossier, FEEDBACK, saved=item, fresh=[item.pk], token=fresh_token())
    return trigger_client_event(response, "row-saved")


def paste(request: Request, number: str) -> HttpResponse:
    dossier = own_dossier(request, number)
    form = PasteForm(posted(request), initial={"token": fresh_token()})
    context: dict[str, Any] = {"dossier": dossier, "form": form}
    if form.is_valid():
        with form.attempt():
            texts, problems = _pasted(dossier, form.cleaned_data["rows"])
            ready = texts and all(problem.level != "error" for problem in problems)
            leaves = sum(text.leaves for text in texts)
            context |= {"texts": texts, "problems": problems, "ready": ready, "leaves": leaves}
            if ready and "save" in request.POST:
                entered = items.enter_items(
                    actor=request.user,
                    dossier=dossier,
                    items=texts,
                    new_volume=request.POST["save"] == "new_volume",
                    request_key=form.request_key(texts),
                )
                response = redrawn(request, dossier, fresh=[item.pk for item in entered])
                return trigger_client_event(response, "close-dialog")
    context["offer_volume"] = isinstance(form.refusal, VolumeFull)
    part = "_paste_preview" if request.htmx.target == "paste-preview" else "_paste"
    return render(request, f"dossiers/{part}.html", context)


def _pasted(dossier: Dossier, rows: str) -> tuple[list[ItemText], list[sheets.Problem]]:
    sheet = sheets.read_paste(rows)
    if len(sheet.dossiers) > 1:
        raise Refusal(_("These rows belong to several dossiers. Import them as a spreadsheet."))
    present = set(map(ItemText.of, dossier.items.all()))
    texts: list[ItemText] = []
    problems: list[Any] = list(sheet.problems)
    for row in (row for each in sheet.dossiers for row in each.items):
        try:
            text = ItemText(row.title, row.responsibility, row.leaves).checked()
        except Refusal as refusal:
            problems.append(sheets.Problem(row.row, "error", refusal.args[0]))
            continue
        if text in present:
            message: Any = _("Already here, so it is left out.")
            problems.append(sheets.Problem(row.row, "warning", message))
        else:
            texts.append(text)
    return texts, sorted(problems, key=lambda problem: problem.row)
