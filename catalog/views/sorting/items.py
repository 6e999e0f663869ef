"""Entering, changing, moving and removing the items on the table."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from catalog.forms import sorting as forms
from catalog.services.sorting import regrouping
from catalog.views.sorting.board import done
from dossiers.base.refusals import Refusal
from dossiers.forms.dossiers import ReadingForm
from dossiers.models import Item
from dossiers.services import unsorted
from dossiers.views.common import Request, posted
from dossiers.views.outbox import row_refused, row_saved, takes_rows
from dossiers.views.readings import keep_chosen_word


@takes_rows
def enter(request: Request) -> HttpResponse:
    form = forms.TableEntryForm(request.POST)
    if form.is_valid():
        with form.attempt():
            text, box = form.text.checked(), form.cleaned_data["box"]
            [item] = unsorted.enter_unsorted(
                actor=request.user, items=[text], box=box, request_key=form.request_key(text)
            )
            return row_saved(render(request, "sorting/_entered.html", {"item": item}))
    return row_refused(request, form)


@require_safe
def paste(request: Request) -> HttpResponse:
    return render(request, "sorting/_paste_dialog.html")


def ticked(form: forms.TickedForm) -> dict[str, Any]:
    if not form.is_valid():
        raise Refusal(_("Tick at least one item, and choose where it goes."))
    return form.cleaned_data


@require_POST
def move(request: Request) -> HttpResponse:
    asked = ticked(forms.MoveForm(request.POST))
    ids, to, actor = asked["ids"], asked["to"], request.user
    if to == forms.RELEASED:
        regrouping.release_items(actor=actor, ids=ids)
        message = _("Items left to the next proposal: %(count)s.")
        return done(request, message % {"count": len(ids)})
    if to == forms.NEW_GROUP:
        group: Any = regrouping.new_group(actor=actor, ids=ids)
    else:
        group = regrouping.move_items(actor=actor, ids=ids, to=int(to) if to.isdigit() else None)
    values = {"count": len(ids), "group": group or _("Unplaced")}
    return done(request, _("Items moved to “%(group)s”: %(count)s.") % values)


@require_POST
def remove(request: Request) -> HttpResponse:
    ids = ticked(forms.TickedForm(request.POST))["ids"]
    unsorted.remove_unsorted(actor=request.user, ids=ids)
    return done(request, _("Items removed from the table: %(count)s.") % {"count": len(ids)})


def _own_item(request: Request, pk: int) -> Item:
    return unsorted.still_on_table(request.user, [pk]).select_related("slip").get()


def item_dialog(request: Request, pk: int) -> HttpResponse:
    item = _own_item(request, pk)
    initial = forms.TableItemForm.initial_for(item) | {"box": item.slip.box}
    context = {"item": item, "reading": item.reading_with_doubts(request.user.library)}
    form = forms.TableItemForm(posted(request), initial=initial, sealed=False)
    if form.is_valid():
        with form.attempt():
            typed = {name: form.cleaned_data[name] for name in ("box", "seen")}
            unsorted.change_unsorted(actor=request.user, item=item, text=form.text, **typed)
            return done(request, _("Saved “%(title)s”.") % {"title": item.title})
        form.seen_afresh()
    return render(request, "sorting/_item_dialog.html", context | {"form": form})


@require_POST
def choose_reading(request: Request, pk: int) -> HttpResponse:
    item, form, note = _own_item(request, pk), ReadingForm(request.POST), ""
    if form.is_valid():
        with form.attempt():
            if "word" in request.POST:
                note = keep_chosen_word(request, item.title, item.reading.syllables)
            else:
                seen = form.cleaned_data["text"]
                unsorted.choose_reading(
                    actor=request.user, item=item, seen=seen, choice=form.chosen
                )
    reading = item.reading_with_doubts(request.user.library)
    context = {"reading": reading, "url": request.path, "note": note, "problem": form.refusal}
    return render(request, "readings/_editor.html", context)
