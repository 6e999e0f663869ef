import os
import time

from django.test import Client

from config.operations import daily_backup
from dossiers.models import Job
from tests import make


def made_days_ago(days):
    path = daily_backup.make()
    os.utime(path, (time.time() - days * 86_400,) * 2)
    return path


def test_one_is_due_each_day_and_the_last_few_are_kept(transactional_db, home, library, settings):
    settings.DAILY_BACKUPS = "2"
    assert daily_backup.is_due()
    made = [made_days_ago(days) for days in (2, 1)]
    (other := home / "backups" / "before-upgrade-1.zip").touch()
    assert daily_backup.is_due()
    made.append(daily_backup.make())
    assert not daily_backup.is_due()
    assert daily_backup.kept() == made[1:] and other.exists()


def test_none_is_made_when_switched_off_or_in_the_middle_of_an_import(home, cataloguer, settings):
    job = Job.objects.create(owner=cataloguer, must_finish=True)
    assert not daily_backup.is_due()
    job.delete()
    assert daily_backup.is_due()
    settings.DAILY_BACKUPS = "0"
    assert not daily_backup.is_due()


def test_the_management_page_shows_its_age(transactional_db, home, administrator):
    client = make.signed_in(Client(), administrator)
    assert "no daily backup yet" in client.get("/manage/").text
    made_days_ago(3)
    page = client.get("/manage/").text
    assert "3\xa0days ago" in page and "overdue" in page
