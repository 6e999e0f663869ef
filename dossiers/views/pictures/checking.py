"""The checking page: the picture beside the boxes, one item after another."""

from http import HTTPStatus
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from dossiers.base.guesses import Guess
from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal, Stale, VolumeFull
from dossiers.forms.pictures import CheckForm, JoinForm
from dossiers.models import Item
from dossiers.services import unsorted
from dossiers.services.item_text import ItemText
from dossiers.services.pictures import checking, proposing, reading, showing
from dossiers.views.common import Request, posted
from dossiers.views.pictures.common import own_item, reading_context, viewing


def _after(request: Request, slip: int) -> HttpResponse:
    """The next in the pile, and then any that were passed over."""
    pile = checking.unchecked(request.user.library_id)
    if following := pile.filter(slip__number__gt=slip).first() or pile.first():
        return redirect("check_item", following.pk)
    return redirect("check_pictures")


def _slip(item: Item) -> int:
    return item.slip.number if hasattr(item, "slip") else 0


@require_safe
def next_to_check(request: Request) -> HttpResponse:
    if first := checking.unchecked(request.user.library_id).first():
        return redirect("check_item", first.pk)
    on_table = unsorted.on_table(request.user.library_id).count()
    return render(request, "pictures/checked.html", {"on_table": on_table})


def check(request: Request, pk: int) -> HttpResponse:
    item = own_item(request, pk)
    is_being_read = reading.waiting().filter(item=item).exists() and reading.is_reading()
    if request.htmx:  # The page is waiting for that to end.
        return (
            HttpResponse(status=HTTPStatus.NO_CONTENT)
            if is_being_read
            else HttpResponseClientRefresh()
        )
    pictures = list(showing.pictures_of([item]))
    proposal = proposing.proposal_for(item, pictures)
    values, seen = proposing.followed(item, proposal), str(ItemText.of(item))
    form = CheckForm(posted(request), initial=values | {"seen": seen})
    if form.is_valid():
        with form.attempt():
            checking.accept_item(
                actor=request.user,
                item=item,
                text=form.text,
                seen=form.cleaned_data["seen"],
                new_volume="new_volume" in request.POST,
            )
            return _after(request, _slip(item))
        form.retyped("seen", seen)
    context = {
        "item": item,
        "form": form,
        "boxes": [
            (form[name], _beside(guess, values[name])) for name, guess in proposal._asdict().items()
        ],
        "offer_volume": isinstance(form.refusal, VolumeFull),
        "is_being_read": is_being_read,
    }
    context |= reading_context(request) | viewing(request, pictures) | _neighbours(request, item)
    return render(request, "pictures/check.html", context)


def _beside(guess: Guess, value: str) -> Guess:
    """Where a person has typed something else, what was read is one more alternative."""
    if not guess.doubt or guess.value == value:
        return guess
    others = tuple(each for each in (guess.value, *guess.alternatives) if each not in ("", value))
    return Guess(value, Phrase("From the pictures:") if others else None, others)


def _neighbours(request: Request, item: Item) -> dict[str, Any]:
    library, slip = request.user.library_id, _slip(item)
    pile = checking.unchecked(library)
    earlier = unsorted.on_table(library).filter(slip__number__lt=slip).select_related("slip")
    previous = earlier.order_by("slip__number").last()
    return {
        "left": pile.count(),
        "previous": previous,
        "following": pile.filter(slip__number__gt=slip).first(),
        "join_form": JoinForm(initial={"slip": previous and previous.slip.number}),
    }


@require_POST
def join(request: Request, pk: int) -> HttpResponse:
    item, form = own_item(request, pk), JoinForm(request.POST)
    try:
        if not form.is_valid():
            raise Refusal(_("Type the slip number of the item that these pictures belong to."))
        target = checking.join_item(actor=request.user, item=item, slip=form.cleaned_data["slip"])
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect("check_item", pk)
    messages.success(request, _("Joined. Confirm the leaves."))
    return redirect("check_item", target.pk)


@require_POST
def discard(request: Request, pk: int) -> HttpResponse:
    item = own_item(request, pk)
    if not item.needs_check:
        raise Stale(_("A colleague has checked this item meanwhile."))
    slip = _slip(item)
    unsorted.remove_unsorted(actor=request.user, ids=[pk])
    return _after(request, slip)
