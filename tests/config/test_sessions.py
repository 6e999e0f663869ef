from datetime import timedelta

import pytest
from django.conf import settings
from django.contrib.sessions.models import Session
from django.utils import timezone

from dossiers.models import Staff


@pytest.mark.parametrize("backend", settings.AUTHENTICATION_BACKENDS[1:])
@pytest.mark.parametrize(
    "end",
    [
        lambda: Session.objects.update(expire_date=timezone.now() - timedelta(seconds=1)),
        lambda: Session.objects.all().delete(),
        lambda: Staff.objects.update(is_active=False),
        lambda: Staff.objects.update(password="another"),
    ],
    ids=["expired", "deleted", "deactivated", "new password"],
)
def test_a_sign_in_of_any_release_lasts_until_it_is_ended(client, cataloguer, backend, end):
    client.force_login(cataloguer, backend)
    assert client.get("/").status_code == 200
    end()
    assert client.get("/").status_code == 302


def test_a_wrong_password_is_checked_once(client, cataloguer, monkeypatch):
    checked = []
    monkeypatch.setattr(Staff, "check_password", lambda person, typed: checked.append(typed))
    answer = client.post("/sign-in/", {"username": cataloguer.username, "password": "wrong"})
    assert (answer.status_code, checked) == (200, ["wrong"])
