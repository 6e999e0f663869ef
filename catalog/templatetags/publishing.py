"""What staff pages show of the public doors."""

from typing import Any
from urllib.parse import urlsplit

from django import template
from django.conf import settings
from django.db.models import Count
from django.http import HttpRequest

from catalog.models.publishing import Opening
from catalog.publishing import addresses, decisions, rule
from dossiers.models import Dossier, Library
from dossiers.models.picture import Picture
from dossiers.models.prepared import prepared

register = template.Library()

_opening = prepared(lambda library: Opening.objects.filter(pk=library))


@register.simple_tag
def public_doors(request: HttpRequest) -> dict[str, Any]:
    counts = dict(rule.public().values_list("library").annotate(Count("pk")))
    opened, site = rule.open_libraries(), addresses.site(request)
    host = urlsplit(site).hostname or ""
    return {
        "libraries": [(e, e.pk in opened, counts.get(e.pk, 0)) for e in Library.objects.all()],
        "is_open": bool(opened),
        "site": site,
        "is_local": addresses.is_local(request),
        "host": f"[{host}]" if ":" in host else host,
        "port": settings.Z3950_PORT,
        "databases": addresses.Z3950_DATABASES,
    }


@register.simple_tag
def public_standing(dossier: Dossier) -> dict[str, Any] | None:
    """Nothing until an administrator has saved the library's settings for publishing."""
    if not (dossier.is_sealed and _opening(dossier.library_id)):
        return None
    case = decisions.case_of(dossier)
    return {
        "hidden": rule.why_hidden(case),
        "visibility": case.visibility,
        "is_noted": case.is_internal and not case.visibility.is_cleared,
        "has_pictures": Picture.objects.shown().filter(item__dossier=dossier).exists(),
    }
