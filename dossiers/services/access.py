"""Who may do what. Everyone reads everything; only a library's own staff change its work."""

from django.utils.translation import gettext as _

from dossiers.base.refusals import NotAllowed
from dossiers.models import Staff


def require_member(actor: Staff, library_id: int) -> None:
    if not actor.is_active or actor.library_id != library_id:
        raise NotAllowed(_("This is another library's work. You can read it, but not change it."))


def require_supervisor(actor: Staff, library_id: int) -> None:
    require_member(actor, library_id)
    if not actor.is_supervisor:
        raise NotAllowed(_("Only a supervisor can do this."))


def require_administrator(actor: Staff) -> None:
    if not (actor.is_active and actor.is_administrator):
        raise NotAllowed(_("Only an administrator can do this."))
