"""Setting up, and managing libraries and staff."""

import logging

from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session
from django.db import transaction
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from dossiers.base.refusals import Refusal
from dossiers.models import Counter, Library, Staff
from dossiers.services import access, locking
from dossiers.services.arranging import arrange

logger = logging.getLogger(__name__)


def is_set_up() -> bool:
    return Library.objects.exists()


def setup_token() -> str:
    """Good only until the installation is set up."""
    return salted_hmac("juanzong.setup", "", algorithm="sha256").hexdigest()[:32]


@transaction.atomic
def set_up(*, name: str, code: str, username: str, password: str, one_person: bool) -> Staff:
    Counter.take("setup")  # Two people setting up at once take turns.
    if is_set_up():
        raise Refusal(_("This installation is already set up."))
    library = Library.objects.create(name=name, code=code, one_person=one_person)
    administrator = Staff(username=username, library=library, role=Staff.Role.ADMINISTRATOR)
    administrator.set_password(password)
    administrator.save()
    return administrator


@transaction.atomic
def save_library(*, actor: Staff, library: Library) -> None:
    access.require_administrator(actor)
    old_rule = Library.objects.filter(pk=library.pk).values_list("filing_rule", flat=True).first()
    library.save()
    logger.info("%s saved the settings of library %s", actor.username, library.code)
    if old_rule in (None, library.filing_rule):
        return
    for dossier in library.dossiers.filter(sealed_at=None, discarded_at=None).order_by("pk"):
        locking.lock(dossier)
        if not dossier.is_sealed:
            arrange(dossier)
            locking.announce(dossier, actor)


@transaction.atomic
def save_staff(*, actor: Staff, person: Staff, password: str = "") -> None:
    access.require_administrator(actor)
    if person.pk == actor.pk and not (person.is_active and person.is_administrator):
        raise Refusal(_("You cannot take away your own administrator's access."), field="role")
    if password:
        person.set_password(password)
    if Staff.objects.filter(pk=person.pk, is_active=not person.is_active).exists():
        _sign_out_everywhere(person)
    person.save()
    state = "active" if person.is_active else "deactivated"
    logger.info("%s saved %s as %s, %s", actor.username, person.username, person.role, state)


def _sign_out_everywhere(person: Staff) -> None:
    """Django only ignores a deactivated account's sessions, so reactivating would revive them."""
    for session in Session.objects.filter(expire_date__gt=timezone.now()):
        if session.get_decoded().get(SESSION_KEY) == str(person.pk):
            session.delete()
