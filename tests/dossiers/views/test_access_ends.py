from datetime import timedelta

from axes.models import AccessAttempt
from django.test import Client
from django.utils import timezone

from dossiers.jobs import files
from dossiers.services.libraries import save_staff
from tests import make


def test_a_demoted_administrator_cannot_download_an_earlier_backup(administrator):
    backup = files.store(owner=administrator, name="juanzong-backup-1.zip", content=[b"PK"])
    client = make.signed_in(Client(), administrator)
    assert client.get(f"/files/{backup.pk}/").status_code == 200
    administrator.role = "supervisor"
    administrator.save()
    assert client.get(f"/files/{backup.pk}/").status_code == 403


def test_reactivating_an_account_does_not_revive_its_sign_in(desk, cataloguer, administrator):
    colleague = make.signed_in(Client(), administrator)
    for cataloguer.is_active in (False, True):
        save_staff(actor=administrator, person=cataloguer)
    assert (desk.get("/session/").status_code, colleague.get("/session/").status_code) == (302, 204)


def test_trying_again_during_a_lock_out_does_not_extend_it(client, cataloguer):
    def sign_in(password):
        return client.post("/sign-in/", {"username": cataloguer.username, "password": password})

    for _ in range(5):
        sign_in("wrong")
    locked_at = timezone.now() - timedelta(minutes=14)
    AccessAttempt.objects.update(attempt_time=locked_at)
    assert [sign_in(each).status_code for each in ("wrong", make.PASSWORD)] == [429, 429]
    assert AccessAttempt.objects.get().attempt_time == locked_at
    AccessAttempt.objects.update(attempt_time=locked_at - timedelta(minutes=2))
    assert sign_in(make.PASSWORD).status_code == 302
