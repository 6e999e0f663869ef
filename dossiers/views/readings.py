"""Choosing readings in a dossier, and the library's lexicon."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import trigger_client_event

from dossiers.base.refusals import Refusal
from dossiers.forms.dossiers import ReadingForm, WordForm
from dossiers.models import Dossier, Item, LexiconWord
from dossiers.services import readings
from dossiers.views.common import Request, own_dossier, page_of, posted
from dossiers.views.desk import redrawn
from dossiers.views.items import own_item


def keep_chosen_word(request: Request, title: str, syllables: tuple[str, ...]) -> str:
    """Keeps a part of a title in the lexicon, as it is read there."""
    word = request.POST.get("word", "").strip()
    start = title.find(word)
    if not word or start < 0:
        raise Refusal(_("Type a word that is part of this title."))
    pinyin = " ".join(syllables[start : start + len(word)])
    kept = readings.keep_word(actor=request.user, text=word, pinyin=pinyin)
    return _("The lexicon now has %(word)s.") % {"word": kept}


@require_POST
def choose(request: Request, number: str, pk: int | None = None) -> HttpResponse:
    item = own_item(request, number, pk) if pk else None
    dossier = item.filed_in if item else own_dossier(request, number)
    titled: Item | Dossier = item or dossier
    form, note = ReadingForm(request.POST), ""
    if form.is_valid():
        with form.attempt():
            if "word" in request.POST:
                note = keep_chosen_word(request, titled.title, titled.reading.syllables)
            else:
                position, syllable = form.chosen
                readings.choose_reading(
                    actor=request.user,
                    dossier=dossier,
                    item=item,
                    position=position,
                    syllable=syllable,
                    character=form.cleaned_data["text"][position : position + 1],
                )
    context = {
        "reading": item.reading_with_doubts(dossier.library)
        if item
        else dossier.read_in(dossier.library),
        "url": request.path,
        "note": note,
        "problem": form.refusal,
    }
    if not item:
        response = render(request, "readings/_editor.html", context)
        return trigger_client_event(response, "reading-chosen")
    in_dialog = request.htmx.target == "item-readings"
    if form.refusal and not in_dialog:
        raise form.refusal
    editor = "readings/_editor.html" if in_dialog else ""
    return redrawn(request, dossier, editor, fresh=[item.pk], **context)


def lexicon(request: Request) -> HttpResponse:
    form = WordForm(posted(request), initial=request.GET.dict())
    if form.is_valid():
        with form.attempt():
            readings.keep_word(actor=request.user, **form.cleaned_data)
            return redirect("lexicon")
    words = request.user.library.lexicon.select_related("added_by").order_by("pinyin")
    return render(request, "readings/lexicon.html", {"form": form, "page": page_of(request, words)})


@require_POST
def forget(request: Request, pk: int) -> HttpResponse:
    readings.forget_word(actor=request.user, word=get_object_or_404(LexiconWord, pk=pk))
    return redirect("lexicon")
