"""What the picture pages share."""

from collections.abc import Sequence
from typing import Any

from django.shortcuts import get_object_or_404

from dossiers.models import Item, Job
from dossiers.models.picture import Picture
from dossiers.pictures import installed, limits, opening
from dossiers.services import access
from dossiers.services.pictures import holding, reading
from dossiers.views.common import Request


def any_item(pk: int) -> Item:
    return get_object_or_404(Item.objects.select_related("dossier", "slip"), pk=pk)


def own_item(request: Request, pk: int) -> Item:
    item = any_item(pk)
    access.require_member(request.user, holding.library_of(item))
    return item


def viewing(request: Request, pictures: Sequence[Picture]) -> dict[str, Any]:
    """For `pictures/_viewer.html`, opened at the picture that the address names."""
    asked = [each for each in pictures if str(each.pk) == request.GET.get("picture")]
    return {"pictures": pictures, "current": next(iter(asked or pictures), None)}


def file_limits() -> dict[str, Any]:
    """For `pictures/_drop.html` and `pictures/_sending.html`."""
    return {
        "limits": limits,
        "megabytes": limits.MOST_BYTES // 1_000_000,
        "megapixels": limits.MOST_PIXELS // 1_000_000,
        "too_large": opening.refusal("bytes"),
    }


def reader_context() -> dict[str, Any]:
    """For `pictures/_no_reader.html`."""
    return {"has_reader": installed.is_installed(), "how_to_install": installed.HOW_TO_INSTALL}


def reading_context(request: Request) -> dict[str, Any]:
    """For `pictures/_state.html`."""
    waiting = reading.waiting().of_library(request.user.library_id).count()
    last = reading.readers().order_by("pk").last() if waiting else None
    has_failed = last and last.state == Job.State.FAILED
    return {
        **reader_context(),
        "waiting": waiting,
        "is_reading": bool(waiting) and reading.is_reading(),
        "reading_fault": last.shown_result.get("message") if last and has_failed else "",
    }
