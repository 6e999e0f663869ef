"""Installations that earlier releases made, kept by make_release.py."""

import gzip
import json
import shutil
import signal
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.db import connection

from catalog.models import Export, Record
from dossiers.models import Dossier, Staff
from tests import make
from tests.config.installation import Browser, Installation
from tests.config.support import (
    RELEASE_PASSWORD,
    RELEASES,
    command,
    every_row,
    faults_in_database,
    needs_postgresql,
    needs_sqlite,
)

EXPORT_ALL = ("export_records", "--unapproved", "--imported", "-o")
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def row_counts(backup):
    with ZipFile(backup) as zipped:
        names = json.loads(zipped.read("manifest.json"))["sha256"]
        return {name: zipped.read(name).count(b"\n") - 1 for name in names}


@each_release
def test_its_backup_restores_whole(release, transactional_db, home, client, real_passwords):
    command("restore", release / "backup.zip")

    assert faults_in_database() == []
    counts = row_counts(release / "backup.zip")
    for label, rows in every_row().items():
        table = apps.get_model(label)._meta.db_table
        assert len(rows) >= counts.get(f"tables/{table}.jsonl", 0), label
    assert len(set(Record.objects.values_list("state", flat=True))) == 7
    administrator = Staff.objects.get(username="admin")
    assert administrator.library.own_words == {"长堤": ["chang", "di"]}
    exported = (release / "export.iso").read_bytes()
    assert Export.objects.get().file.read() == exported
    command(*EXPORT_ALL, home / "again.iso")
    assert (home / "again.iso").read_bytes() == exported
    signed_in = client.post("/sign-in/", {"username": "admin", "password": RELEASE_PASSWORD})
    assert signed_in.status_code == 302

    count = Dossier.objects.count()
    assert make.submitted(administrator).dossier.number == f"JZ{count + 1:06}"


@needs_sqlite
@each_release
def test_its_database_opens_whole(release, home):
    database = gzip.decompress((release / "juanzong.sqlite3.gz").read_bytes())
    (home / "juanzong.sqlite3").write_bytes(database)
    for pictures in release.glob("pictures.zip"):
        shutil.unpack_archive(pictures, home)
    exported = (release / "export.iso").read_bytes()
    installation, browser = Installation(home), Browser()

    with installation.serving() as server:
        browser.sign_in(server, "admin", RELEASE_PASSWORD)
        assert browser.get(f"{server.address}/export/1/").content == exported

        # The route as it runs in production, where a job has a process of its own.
        assert "/jobs/" in browser.post(f"{server.address}/manage/backup/", {}).url
        assert server.stop(signal.SIGINT) == ""
    assert "back_up_for_download: done" in (home / "juanzong.log").read_text()

    installation.run("doctor")
    installation.run(*EXPORT_ALL, home / "again.iso")
    assert (home / "again.iso").read_bytes() == exported


@needs_postgresql
def test_an_installation_moves_from_sqlite_to_postgresql_and_back(transactional_db, home):
    command("restore", RELEASES[-1] / "backup.zip")
    assert connection.vendor == "postgresql"
    rows = every_row()
    command("backup", "-o", home / "from-postgresql.zip")

    sqlite = Installation(home / "sqlite")
    sqlite.run("restore", home / "from-postgresql.zip")
    sqlite.run("backup", "-o", home / "from-sqlite.zip")
    sqlite.run(*EXPORT_ALL, home / "again.iso")
    assert (home / "again.iso").read_bytes() == (RELEASES[-1] / "export.iso").read_bytes()

    command("restore", "--replace", home / "from-sqlite.zip")
    assert every_row() == rows
