"""The buttons under the viewer, which act on the picture that it shows."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from dossiers.base.refusals import Refusal, Stale
from dossiers.models.picture import Picture
from dossiers.services.pictures import changing, checking, reading, showing
from dossiers.views.common import Request
from dossiers.views.pictures.common import own_item

TURNS = {"left": 270, "right": 90}
MOVES = {"earlier": -1, "later": 1}


@require_POST
def change(request: Request, pk: int) -> HttpResponse:
    item, asked = own_item(request, pk), request.POST.get("picture")
    own = showing.pictures_of([item]).without_text()
    picture = next((each for each in own if str(each.pk) == asked), None)
    page = reverse("check_item" if "checking" in request.POST else "item_pictures", args=[pk])
    try:
        if not picture:
            raise Stale(_("A colleague has removed or moved this picture."))
        page += f"?picture={picture.pk}"
        _act(request, picture, request.POST.get("act", ""))
    except Refusal as refusal:
        messages.error(request, str(refusal))
    return redirect(page)


def _act(request: Request, picture: Picture, act: str) -> None:
    actor = request.user
    if act in TURNS:
        changing.turn_picture(actor=actor, picture=picture, turn=(picture.turn + TURNS[act]) % 360)
        reading.start_reading(actor)
    elif act in MOVES:
        changing.move_picture(actor=actor, picture=picture, places=MOVES[act])
    elif act == "remove":
        changing.remove_picture(actor=actor, picture=picture)
    elif act == "withdraw":
        reason = request.POST.get("reason", "")
        changing.withdraw_picture(actor=actor, picture=picture, reason=reason)
    elif act == "part":
        new = checking.part_item(actor=actor, picture=picture)
        message = _("Parted. “%(item)s” now has slip %(slip)s, and waits to be checked.")
        messages.success(request, message % {"item": new, "slip": new.slip})
