from io import StringIO

import psycopg
import pytest
from django.core.management import CommandError, call_command
from django.db import connection, transaction

from catalog.models import Record
from catalog.search import index
from config.management.commands import doctor
from config.operations.doctor import printing
from config.operations.doctor.consistency import numbering_faults
from dossiers.base import guards
from dossiers.jobs import files
from dossiers.models import Library, StoredFile
from dossiers.printing import pdf
from dossiers.printing.worker import PANGO_COMMAND, Worker
from dossiers.services.unsorted import enter_unsorted
from tests import make
from tests.config.installation import Installation
from tests.config.support import (
    DATABASE_CHECKS,
    DATABASE_URL,
    command,
    needs_postgresql,
    needs_sqlite,
)

pytestmark = pytest.mark.django_db

FIRST = "(SELECT id FROM dossiers_dossier WHERE number = 'JZ000001')"
SECOND = "(SELECT id FROM dossiers_dossier WHERE number = 'JZ000002')"
SEALED = "(SELECT MIN(id) FROM dossiers_volume)"


@pytest.fixture(scope="module", autouse=True)
def stock(django_db_setup, django_db_blocker):
    """Made once, since each test's damage is rolled back: JZ000001 and 2 in review, and 3."""
    with django_db_blocker.unblock(), transaction.atomic():
        cataloguer = make.person(Library.objects.create(name="甲馆", code="A"), "cataloguer")
        make.submitted(cataloguer)
        make.submitted(cataloguer, title="佛山市陶瓷企业")
        make.dossier(cataloguer, title="未封的卷宗")
        files.store(owner=cataloguer, name="export.iso", content=[b"records"])
        connection.check_constraints()
        yield
        transaction.set_rollback(True)


@pytest.fixture
def no_printing(monkeypatch):
    """The test page is the slow check, and has tests of its own."""
    monkeypatch.setattr(doctor, "CHECKS", DATABASE_CHECKS)


def execute(*statements):
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)


def findings(*options):
    output = StringIO()
    with pytest.raises(CommandError, match="Faults found"):
        call_command("doctor", *options, stdout=output)
    return output.getvalue()


def test_a_sound_installation_passes():
    StoredFile.objects.create(owner=Record.objects.first().cataloguer).chunks.create(data=b"so far")
    assert "No faults found." in command("doctor")


@pytest.mark.parametrize(
    ("damage", "finding"),
    [
        ("UPDATE dossiers_counter SET value = 2 WHERE name = 'dossier'", "to JZ000002, the last"),
        (f"UPDATE dossiers_dossier SET number = 'JZ000004' WHERE id = {SECOND}", "to JZ000003"),
        ("UPDATE dossiers_counter SET value = 4 WHERE name = 'dossier'", "to JZ000004, the last"),
        (f"UPDATE dossiers_volume SET number = 2 WHERE id = {SEALED}", "JZ000001: its volumes"),
        (f"DELETE FROM dossiers_item WHERE number = 2 AND dossier_id = {FIRST}", "1: a volume's"),
        (f"UPDATE dossiers_item SET volume_id = NULL WHERE dossier_id = {FIRST}", "1: an item"),
        (
            f"UPDATE dossiers_item SET dossier_id = {SECOND} WHERE volume_id = {SEALED}",
            "2: an item",
        ),
        (f"UPDATE dossiers_item SET leaves = 27 WHERE dossier_id = {FIRST}", "1: a volume holds"),
        (f"UPDATE catalog_record SET dossier_id = NULL WHERE dossier_id = {FIRST}", "1 has no rec"),
        *(
            (
                f"UPDATE catalog_record SET {role}_id = (SELECT MAX(id) FROM catalog_version)"
                f" WHERE dossier_id = {FIRST}",
                "another record's version",
            )
            for role in ("pending", "released", "exported")
        ),
        ("DELETE FROM catalog_callnumber", "could be given out again"),
        ("UPDATE catalog_callnumber SET issued_to_id = NULL", "was not issued to"),
        ("DELETE FROM dossiers_chunk", "export.iso is not the size"),
        ("UPDATE dossiers_storedfile SET size = 8", "export.iso is not the size"),
        ("DELETE FROM django_migrations WHERE app = 'catalog'", "has not been migrated"),
        ("UPDATE django_migrations SET name = '9999' WHERE app = 'catalog'", "newer release"),
        pytest.param("DELETE FROM dossiers_storedfile", "refers to a row", marks=needs_sqlite),
    ],
)
def test_damage_is_found(damage, finding, no_printing):
    with transaction.atomic():
        guards.remove()
        execute(damage)
        assert finding in findings("--repair")
        transaction.set_rollback(True)


@pytest.mark.parametrize(
    ("damage", "finding"),
    [
        ("DELETE FROM catalog_searchtext", "missing or out of date"),
        ("UPDATE catalog_searchtext SET tokens = 'stale'", "missing or out of date"),
        ("UPDATE catalog_record SET title_key = 'stale'", "missing or out of date"),
        *(
            pytest.param(damage, finding, marks=needs_sqlite)
            for damage, finding in [
                ("DROP TRIGGER guard_dossiers_event_delete", "guard_dossiers_event_delete is"),
                (f"DROP TRIGGER {index.FTS}_insert", "lacks its part"),
                (f"DROP TABLE {index.FTS}", "lacks its part"),
                (f"INSERT INTO {index.FTS} ({index.FTS}) VALUES ('delete-all')", "does not match"),
            ]
        ),
        *(
            pytest.param(damage, finding, marks=needs_postgresql)
            for damage, finding in [
                ("ALTER TABLE dossiers_event DISABLE TRIGGER USER", "guard_dossiers_event_delete"),
                (f"DROP INDEX {index.FTS}", "lacks its part"),
            ]
        ),
    ],
)
def test_what_can_be_worked_out_again_is_repaired(damage, finding, no_printing):
    execute(damage)
    assert finding in findings()
    assert "[Repaired]" in command("doctor", "--repair")
    assert "[Repaired]" not in command("doctor", "--repair")


@needs_sqlite
def test_sqlite_is_asked_for_its_own_opinion():
    execute(
        "PRAGMA ignore_check_constraints = ON",
        "UPDATE dossiers_counter SET value = -1",
        "PRAGMA ignore_check_constraints = OFF",
    )
    assert "CHECK constraint failed in dossiers_counter" in findings()


@needs_postgresql
def test_a_database_that_is_not_utf8_is_found(home, empty_database_url):
    with psycopg.connect(DATABASE_URL, autocommit=True) as server:
        name = empty_database_url.rpartition("/")[2].partition("?")[0]
        server.execute(f"DROP DATABASE {name}")
        server.execute(f"CREATE DATABASE {name} ENCODING LATIN1 LOCALE 'C' TEMPLATE template0")
    output, _errors = Installation(home, empty_database_url).run("doctor", status=1)
    assert "LATIN1" in output


def test_a_file_that_is_no_font_is_found(home):
    (home / "fonts").mkdir()
    (home / "fonts" / "rare.ttf").write_text("<html>Not found</html>")
    assert "rare.ttf is not a usable font" in findings()


def test_a_page_that_loses_its_text_is_found(monkeypatch):
    monkeypatch.setattr(printing, "SPECIMEN", "卷内目录\U0010fffd")
    assert "without its Chinese text" in findings()


def test_a_missing_pango_gives_the_command_that_installs_it(monkeypatch, without_pango):
    monkeypatch.syspath_prepend(without_pango)
    monkeypatch.setattr(pdf, "worker", Worker())
    assert PANGO_COMMAND in findings()


def test_an_item_on_the_sorting_table_is_not_astray():
    enter_unsorted(actor=Record.objects.first().cataloguer, items=[make.text("抢伞")])
    assert list(numbering_faults()) == []
