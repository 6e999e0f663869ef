"""Every acknowledged write is there, and nothing is half written."""

import signal
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException

import pytest
from django.db import connection

from dossiers.models import Event
from tests import make
from tests.config.installation import Browser
from tests.config.make_release import RECORD
from tests.config.support import command, every_row, faults_in_database

DESKS, KILL_AFTER = 4, 12

# Dies, as under `kill -9`, just after the given insert into a table.
DIE_MIDWAY = """
import itertools, os, signal
from django.core.management import call_command
from django.db import connection

inserts = itertools.count(1)

def dying(execute, sql, *rest):
    result = execute(sql, *rest)
    if sql.startswith('INSERT INTO "{table}"') and next(inserts) == {insert}:
        os.kill(os.getpid(), signal.SIGKILL)
    return result

with connection.execute_wrapper(dying):
    call_command(*{arguments!r})
"""


def test_a_server_killed_among_additions(real_passwords, outside, cataloguer):
    dossier, acknowledged = make.dossier(cataloguer, sealed=True), []
    connection.close()  # So that the next to open the database has to recover it.

    def add_until_killed(desk):
        for number in range(KILL_AFTER + 1):
            title = f"补入资料{desk}之{number}"
            row = {"title": title, "leaves": 9, "token": title, "confirmed": 1, "new_volume": 1}
            try:
                answer = browser.post(url, row, make.HTMX)
            except (OSError, HTTPException):
                assert len(acknowledged) >= KILL_AFTER
                return
            assert "row-saved" in answer.headers["HX-Trigger"]
            acknowledged.append(title)
            if len(acknowledged) >= KILL_AFTER:
                server.process.kill()

    with outside.serving() as server, ThreadPoolExecutor(DESKS) as desks:
        browser, url = Browser(), f"{server.address}/dossiers/{dossier.number}/items/"
        browser.sign_in(server, cataloguer.username, make.PASSWORD)
        list(desks.map(add_until_killed, range(DESKS)))
        assert server.process.wait() == -signal.SIGKILL

    added = list(dossier.items.filter(is_addition=True).values_list("title", flat=True))
    assert set(acknowledged) <= set(added)
    assert len(added) == len(set(added)) == Event.objects.filter(action="item_added").count()
    assert faults_in_database() == []


@pytest.mark.parametrize("kind", ["dossiers", "records"])
def test_an_import_killed_midway_leaves_nothing_and_can_be_run_again(
    kind, outside, administrator, home
):
    if kind == "dossiers":
        arguments = ["import_dossiers", str(make.SHEETS / "clean.csv"), "--submit"]
        table, insert = "dossiers_item", 2
    else:
        (home / "record.txt").write_text(RECORD)
        arguments = ["import_records", str(home / "record.txt")]
        table, insert = "catalog_searchtext", 1
    before = every_row()
    connection.close()

    script = DIE_MIDWAY.format(table=table, insert=insert, arguments=arguments)
    outside.run("shell", "--no-imports", "-c", script, status=-signal.SIGKILL)

    assert every_row() == before
    command(*arguments)
    assert every_row()["catalog.Record"]
    assert faults_in_database() == []
