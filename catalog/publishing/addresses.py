"""Where outsiders find us."""

from collections.abc import Iterable
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse

from catalog.models.publishing import Opening
from dossiers.models import Dossier

Z3950_DATABASES = {"juanzong": "utf-8", "juanzong-gb": "gb18030"}


def site(request: HttpRequest) -> str:
    return str(settings.PUBLIC_URL or f"{request.scheme}://{request.get_host()}")


def lasting_address(site: str, number: str) -> str:
    """By the dossier's number, which never changes and is never given out again."""
    return site.rstrip("/") + reverse("public_dossier", args=[number])


def cover_codes(dossiers: Iterable[Dossier]) -> dict[int, str]:
    """Each dossier's lasting address as a QR image, where its library has asked for one."""
    asking = Opening.objects.filter(is_open=True, qr_on_cover=True).exclude(site="")
    if not (sites := dict(asking.values_list("pk", "site"))):
        return {}
    import segno

    return {
        dossier.pk: segno.make_qr(lasting_address(site, dossier.number), error="m").svg_data_uri()
        for dossier in dossiers
        if (site := sites.get(dossier.library_id))
    }


def is_local(request: HttpRequest) -> bool:
    """Whether the address that staff are using would mean nothing on another machine."""
    return urlsplit(site(request)).hostname in ("localhost", "127.0.0.1", "::1")
