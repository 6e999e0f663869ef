"""Refiling, which is open until a dossier's record is first approved."""

from django.utils.translation import gettext as _

from catalog.models import Record
from dossiers.base.refusals import Refusal
from dossiers.models import Dossier, Staff
from dossiers.models.refiling import Refiling
from dossiers.services import locking, refiling


def require_unapproved(dossier: Dossier) -> None:
    if Record.objects.filter(dossier=dossier, approved_at__isnull=False).exists():
        raise Refusal(_("This dossier's record has been approved, so its order is final."))


def refile(
    *,
    actor: Staff,
    dossier: Dossier,
    reason: str,
    pinyin: refiling.Pinyin | None = None,
    seen: int | None = None,
) -> Refiling | None:
    """A record under review stays its cataloguer's work, so the supervisor can still approve it."""
    with locking.changing(dossier, actor, keeps_authors=True):
        require_unapproved(dossier)
        return refiling.sort_again(dossier, actor, reason=reason, pinyin=pinyin or {}, seen=seen)
