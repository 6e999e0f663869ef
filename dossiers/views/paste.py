"""Pasting a list of items into a dossier."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django_htmx.http import trigger_client_event

from dossiers import sheets
from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal, VolumeFull
from dossiers.forms.dossiers import PasteForm
from dossiers.forms.list_columns import columns_chosen, columns_shown
from dossiers.models import Dossier
from dossiers.services import items, list_heads
from dossiers.services.item_text import ItemText
from dossiers.sheets.results import UnclearColumns
from dossiers.views.common import Request, fresh_token, own_dossier, posted
from dossiers.views.desk import redrawn


def paste(request: Request, number: str) -> HttpResponse:
    dossier = own_dossier(request, number)
    form = PasteForm(posted(request), initial={"token": fresh_token()})
    context: dict[str, Any] = {"dossier": dossier, "form": form}
    if form.is_valid():
        with form.attempt():
            choices = sheets.Choices(columns_chosen(request.POST), items_only=True)
            choices = list_heads.with_remembered(request.user, choices)
            sheet = sheets.read_paste(form.cleaned_data["rows"], choices)
            context |= columns_shown(sheet.tables) | {"set_aside": sheet.set_aside}
            texts, problems = _pasted(dossier, sheet)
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
                list_heads.remember(request.user, sheet.tables)
                response = redrawn(request, dossier, fresh=[item.pk for item in entered])
                return trigger_client_event(response, "close-dialog")
    if isinstance(form.refusal, UnclearColumns):
        context |= columns_shown(form.refusal.tables)
    context["offer_volume"] = isinstance(form.refusal, VolumeFull)
    part = "_paste_preview" if request.htmx.target == "paste-preview" else "_paste"
    return render(request, f"dossiers/{part}.html", context)


def _pasted(dossier: Dossier, sheet: sheets.Sheet) -> tuple[list[ItemText], list[sheets.Problem]]:
    if len(sheet.dossiers) > 1:
        raise Refusal(_("These rows belong to several dossiers. Import them as a spreadsheet."))
    present = set(map(ItemText.of, dossier.items.all()))
    texts: list[ItemText] = []
    problems = list(sheet.problems)
    for row in (row for each in sheet.dossiers for row in each.items):
        try:
            text = ItemText(row.title, row.responsibility, row.leaves, row.date, row.note).checked()
        except Refusal as refusal:
            problems.append(sheets.Problem(row.row, "error", refusal.args[0]))
            continue
        if text in present:
            message = Phrase("Already here, so it is left out.")
            problems.append(sheets.Problem(row.row, "warning", message))
        else:
            texts.append(text)
    return texts, sorted(problems, key=lambda problem: problem.row)
