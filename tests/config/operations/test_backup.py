import stat
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.core.management import CommandError
from django.db import connection
from django.urls import reverse

from catalog.models import Record
from config.operations.backup.saving import save_backup
from config.operations.schema import OWN_APPS
from dossiers.jobs import files
from dossiers.models import Job, StoredFile
from tests import make
from tests.config.support import command, every_row, faults_in_database, needs_sqlite

pytestmark = pytest.mark.django_db(transaction=True)


def test_a_backup_is_of_one_moment_and_holds_no_writer_up(cataloguer, home):
    make.submitted(cataloguer)
    before, written = every_row(), []

    def write_meanwhile(done, total):
        if not written:  # One table is out, and all the others are still to be read.
            written.extend(make.at_once(lambda: make.submitted(cataloguer, title="后来的卷宗")))

    save_backup(home / "backup.zip", write_meanwhile)

    assert isinstance(written[0], Record)
    command("restore", "--replace", home / "backup.zip")
    assert every_row() == before
    assert faults_in_database() == []


def test_kept_files_and_fonts_come_back_and_passing_files_do_not(cataloguer, home):
    content = [bytes(range(256)) * 5000] * 2
    kept = files.store(owner=cataloguer, name="export.iso", content=content)
    StoredFile.objects.update(is_kept=True)
    files.store(owner=cataloguer, name="covers.pdf", content=[b"passing"])
    font = home / "fonts" / "生僻字.ttf"
    font.parent.mkdir()
    font.write_bytes(b"glyphs")

    command("backup", "-o", home / "backup.zip")
    font.unlink()
    command("restore", "--replace", home / "backup.zip")

    assert list(StoredFile.objects.all()) == [kept]
    assert kept.read() == b"".join(content)
    assert font.read_bytes() == b"glyphs"
    assert stat.S_IMODE((home / "backup.zip").stat().st_mode) == 0o600


def test_an_administrator_downloads_a_backup_that_holds_no_earlier_one(client, administrator, home):
    make.signed_in(client, administrator)
    for _twice in range(2):
        response = client.post(reverse("backup"))
    job = Job.objects.latest("pk")

    assert response.url == job.get_absolute_url()
    download = client.get(reverse("stored_file", args=[job.file_id]))
    with ZipFile(BytesIO(download.getvalue())) as zipped:
        assert b'"administrator"' in zipped.read("tables/dossiers_staff.jsonl")
        for table in ("storedfile", "chunk", "job"):
            assert len(zipped.read(f"tables/dossiers_{table}.jsonl").splitlines()) == 1


def test_nobody_else_downloads_one(client, supervisor):
    response = make.signed_in(client, supervisor).post(reverse("backup"), headers=make.HTMX)
    assert response.status_code == 403
    assert not Job.objects.exists()


def test_a_backup_that_fails_leaves_the_last_one_as_it_was(library, home):
    (home / "backup.zip").write_bytes(b"yesterday's")

    def fail(done, total):
        raise OSError("No space left on device")

    with pytest.raises(OSError, match="No space"):
        save_backup(home / "backup.zip", fail)
    assert [path.read_bytes() for path in home.iterdir()] == [b"yesterday's"]


def test_an_empty_installation_is_not_backed_up_over_a_good_backup(home):
    with pytest.raises(CommandError, match="nothing to back up"):
        command("backup", "-o", home / "backup.zip")
    assert not list(home.iterdir())


@needs_sqlite
def test_a_backup_is_never_written_over_the_database(library):
    with pytest.raises(CommandError, match="the database itself"):
        command("backup", "-o", connection.settings_dict["NAME"])


def test_every_app_with_tables_is_backed_up_or_known_to_need_none():
    with_tables = {model._meta.app_label for model in apps.get_models()}
    passing = {"admin", "auth", "axes", "contenttypes", "django_tasks_database", "sessions"}
    assert with_tables - set(OWN_APPS) == passing
