"""Django's sessions and sign-in, with the queries that every request makes prepared."""

from typing import Any

from django.contrib.auth.backends import ModelBackend
from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from dossiers.models import Staff
from dossiers.models.prepared import prepared

_session = prepared(lambda key: Session.objects.filter(pk=key))
_person = prepared(lambda pk: Staff.objects.select_related("library").filter(pk=pk).order_by())


class SessionStore(db.SessionStore):
    def _get_session_from_db(self) -> Session | None:
        for session in _session(self.session_key):
            if session.expire_date > timezone.now():
                return session
        self._session_key = None
        return None


class StaffBackend(ModelBackend):
    def authenticate(self, *args: Any, **credentials: Any) -> Any:
        if person := super().authenticate(*args, **credentials):
            return person
        raise PermissionDenied  # Or the next backend would hash the same password again.

    def get_user(self, user_id: int) -> Staff | None:
        return next(filter(self.user_can_authenticate, _person(user_id)), None)
