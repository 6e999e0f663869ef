"""The machine's faults have names, and waiting saves hold up no reader."""

import sqlite3
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.management import CommandError
from django.db import connection
from django.http import HttpResponse

from config import home as homes
from config.middleware import SavesMiddleware
from config.operations.doctor.checks import CHECKS
from dossiers.base import faults
from dossiers.models import Dossier
from dossiers.printing import worker
from tests import make
from tests.config.installation import ROOT, Installation
from tests.config.support import command, needs_sqlite


@needs_sqlite
@pytest.mark.parametrize("headers", [{}, make.HTMX], ids=["page", "part"])
def test_a_full_disk_is_named_on_the_page(transactional_db, desk, headers):
    desk.raise_request_exception = False
    form = {"grouping": "theme", "container": "folder", "title": "佛山秋色" * 50}
    with connection.cursor() as cursor:
        cursor.execute("VACUUM")
        cursor.execute("PRAGMA max_page_count = 1")  # No more than it has.
        try:
            answers = (desk.post("/dossiers/new/", form, headers=headers) for _ in range(50))
            made, refused = next(each for each in enumerate(answers) if each[1].status_code >= 400)
        finally:
            cursor.execute("PRAGMA max_page_count = 1000000000")
    assert (refused.status_code, Dossier.objects.count()) == (507, made)
    assert "disk is full" in refused.text


def test_a_full_disk_is_named_by_health_and_doctor(client, library, monkeypatch):
    assert client.get("/health/").json() == {"status": "ok"}
    monkeypatch.setattr(faults, "LEAST_FREE_BYTES", 2**62)
    answer = client.get("/health/")
    assert (answer.status_code, answer.json()) == (503, {"status": "disk full"})
    monkeypatch.setattr("config.management.commands.doctor.CHECKS", CHECKS[:1])
    with pytest.raises(CommandError, match=" 1"):
        command("doctor")


def test_a_locked_database_is_named(tmp_path):
    holder, waiter = (sqlite3.connect(tmp_path / "a", timeout=0) for _ in range(2))
    holder.execute("BEGIN IMMEDIATE")
    with pytest.raises(sqlite3.OperationalError) as raised:
        waiter.execute("BEGIN IMMEDIATE")
    assert faults.name_of(raised.value, tmp_path) is faults.BUSY
    assert faults.name_of(ValueError(), tmp_path) is None


def test_waiting_saves_leave_threads_for_reading(settings, rf, monkeypatch):
    settings.SERVER_THREADS = 3
    monkeypatch.setattr(SavesMiddleware, "PATIENCE_SECONDS", 0)
    waiting, unlocked = threading.Semaphore(0), threading.Event()

    def view(request):
        if request.method == "POST":
            waiting.release()
            unlocked.wait(60)
        return HttpResponse()

    answer = SavesMiddleware(view)
    with ThreadPoolExecutor(3) as threads:
        held = [threads.submit(answer, rf.post("/")) for _ in range(2)]
        assert waiting.acquire(timeout=60) and waiting.acquire(timeout=60)
        further = [threads.submit(answer, each) for each in (rf.post("/"), rf.get("/"))]
        statuses = [each.result(30).status_code for each in further]
        unlocked.set()
    assert statuses + [each.result().status_code for each in held] == [503, 200, 200, 200]


def test_an_old_sqlite_is_refused_at_the_start(home):
    script = "import sqlite3; sqlite3.sqlite_version_info = 3, 34; import config.cli as c; c.main()"
    environment = Installation(home).environment
    done = subprocess.run(
        [sys.executable, "-c", script, "serve"], cwd=ROOT, env=environment, capture_output=True
    )
    assert done.returncode == 1 and b"SQLite 3.35 or later" in done.stderr


def test_processes_that_start_together_agree_on_a_key_without_hard_links(tmp_path, monkeypatch):
    monkeypatch.delattr("os.link")
    [key] = set(make.at_once(*[lambda: homes.secret_key(tmp_path)] * 8))
    assert len(key) > 50 and (tmp_path / "secret_key").stat().st_mode & 0o077 == 0


@pytest.mark.parametrize(
    ("platform", "release", "advice"),
    [
        ("linux", {"ID": "kylin", "ID_LIKE": "debian"}, "apt-get"),
        ("linux", {"ID": "rocky", "ID_LIKE": "rhel centos fedora"}, "dnf"),
        ("darwin", {"ID": ""}, "brew"),
        ("win32", {"ID": ""}, "MSYS2"),
        ("linux", {"ID": "unheard-of"}, "your system's"),
    ],
)
def test_the_advice_about_pango_fits_the_system(monkeypatch, platform, release, advice):
    monkeypatch.setattr(worker.sys, "platform", platform)
    monkeypatch.setattr(worker.platform, "freedesktop_os_release", lambda: release)
    assert advice in str(worker.pango_advice())


@pytest.mark.parametrize(
    "locale", [{"LC_ALL": "C", "PYTHONUTF8": "0"}, {"PYTHONIOENCODING": "gbk"}], ids=["C", "GBK"]
)
def test_json_is_utf_8_in_any_locale(home, locale):
    missing = home / "𠮷永昌.iso"
    output, _errors = Installation(home, **locale).run(
        "check_records", missing, "--json", status=1, errors="replace"
    )
    assert "𠮷永昌.iso" in output
