import os
import re
import signal
from pathlib import Path

from catalog.cnmarc.formats import write_records
from catalog.exchange import record_tasks
from catalog.models import ImportBatch, Record
from config.benchmark.books import books
from dossiers import jobs
from dossiers.jobs import files
from dossiers.jobs.worker import GRACE_SECONDS
from dossiers.models import Job
from tests.config.installation import ROOT, Browser, eventually
from tests.config.support import command, faults_in_database
from tests.config.test_killing import DIE_MIDWAY

# Each part of an import is then a turn of its own.
SHORT_TURNS = "from dossiers.jobs import turns; turns.TURN_SECONDS = -1"


def children(pid):
    return set(map(int, Path(f"/proc/{pid}/task/{pid}/children").read_text().split()))


def kill_an_import(outside, home):
    (home / "books.iso").write_bytes(
        b"".join(write_records(books(260), format="iso2709", encoding="utf-8"))
    )
    arguments = ["import_records", str(home / "books.iso")]
    script = SHORT_TURNS + DIE_MIDWAY.format(
        table="catalog_searchtext", insert=2, arguments=arguments
    )
    outside.run("shell", "--no-imports", "-c", script, status=-signal.SIGKILL)
    assert 0 < Record.objects.count() < 260


def is_whole():
    return [each.count for each in ImportBatch.objects.all()] == [Record.objects.count()] == [260]


def test_the_next_command_finishes_a_killed_import(outside, administrator, home):
    kill_an_import(outside, home)
    command("export_records", "--imported", "-o", home / "again.iso")
    assert is_whole() and faults_in_database() == []
    assert (home / "again.iso").read_bytes() == (home / "books.iso").read_bytes()


def test_the_server_finishes_it_too_and_replaces_its_own_processes(outside, administrator, home):
    kill_an_import(outside, home)
    with outside.serving("--processes", "3") as server:
        health, arbiter = f"{server.address}/health/", server.process.pid
        first = eventually(lambda: len(found := children(arbiter)) == 4 and found)
        for pid in first:
            os.kill(pid, signal.SIGKILL)

        eventually(lambda: len(children(arbiter) - first) == 4)
        assert Browser().get(health).status == 200
        eventually(lambda: Job.objects.get().state == "done")
    assert is_whole() and Job.objects.get().result["count"] == 260
    eventually(lambda: _is_refused(health))


def _is_refused(url):
    try:
        return not Browser().get(url)
    except OSError:
        return True


def test_without_fork_one_process_answers_and_runs_jobs(outside, administrator, settings, tmp_path):
    (tmp_path / "sitecustomize.py").write_text("import os, random, threading; del os.fork")
    outside.environment["PYTHONPATH"] = str(tmp_path)
    settings.JOBS_RUN_INLINE = False
    upload = files.store(owner=administrator, name="a", content=["200 1#$a秋色".encode()])
    jobs.start(
        record_tasks.import_records, owner=administrator, title="", upload=upload.pk, store=True
    )
    with outside.serving() as server:
        assert Browser().get(f"{server.address}/health/").status == 200
        assert server.stop(signal.SIGTERM) == ""
    assert Record.objects.get().title == "秋色"


def test_the_systemd_unit_outwaits_the_servers_own_stop():
    unit = (ROOT / "config/deploy/juanzong.service").read_text()
    assert int(re.search(r"TimeoutStopSec=(\d+)", unit)[1]) > GRACE_SECONDS + 5
