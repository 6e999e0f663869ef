"""A made-up later release, with a migration that changes a table and its rows."""

import shutil
import signal

import pytest
from django.core.management import CommandError
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from config.operations.upgrading import upgrade
from dossiers.base import guards
from dossiers.base.refusals import Refusal
from dossiers.models import Item
from tests import make
from tests.config.installation import ROOT
from tests.config.support import RELEASES, command, every_row, needs_sqlite

SETTINGS = """
from config.settings import *
MIGRATION_MODULES = {"dossiers": "later_migrations"}
"""
MIGRATION = """
from django.db import migrations, models

class Migration(migrations.Migration):
    dependencies = [%r]
    operations = [
        migrations.AddField("item", "shelf", models.CharField(max_length=9, default="")),
        migrations.RunSQL(%r),
    ]
"""


@pytest.fixture
def later(outside, tmp_path):
    """Makes the later release, given the SQL that its migration ends with."""

    def release(sql="UPDATE dossiers_item SET shelf = 'migrated'"):
        migrations = tmp_path / "later_migrations"
        shutil.copytree(ROOT / "dossiers" / "migrations", migrations)
        [leaf] = MigrationLoader(None).graph.leaf_nodes("dossiers")
        (migrations / "9999_later.py").write_text(MIGRATION % (leaf, sql))
        (tmp_path / "later_settings.py").write_text(SETTINGS)
        outside.environment.update(PYTHONPATH=tmp_path, DJANGO_SETTINGS_MODULE="later_settings")
        return outside

    yield release
    command("restore", "--replace", RELEASES[-1] / "backup.zip")  # This release's tables again.


def shelves():
    with connection.cursor() as cursor:
        cursor.execute("SELECT shelf FROM dossiers_item")
        return [shelf for (shelf,) in cursor.fetchall()]


@needs_sqlite
def test_serve_backs_up_before_migrating_and_the_earlier_release_can_go_back(
    later, cataloguer, home
):
    make.submitted(cataloguer)
    before = every_row()

    with later().serving() as server:
        backup = server.printed(r"/\S+before-upgrade\S+\.zip")
        assert server.address
        server.stop(signal.SIGTERM)

    assert shelves() == ["migrated"] * 3
    with pytest.raises(Refusal, match="newer release"):
        upgrade()
    command("restore", "--replace", backup)
    assert every_row() == before


@needs_sqlite
def test_a_migration_that_fails_leaves_sqlite_as_it_was_and_guarded(later, cataloguer):
    make.submitted(cataloguer)
    before = every_row()

    later("UPDATE no_such_table SET shelf = 1").run("serve", "--port", "0", status=1)

    assert every_row() == before
    assert guards.missing() == []


def test_a_later_release_loads_a_backup_and_then_migrates_it(later, home):
    later().run("restore", RELEASES[-1] / "backup.zip")

    assert shelves() == ["migrated"] * Item.objects.count() != []
    command("backup", "-o", home / "later.zip")
    with pytest.raises(CommandError, match="newer release"):
        command("restore", "--replace", home / "later.zip")


def test_a_database_that_is_up_to_date_needs_no_backup(library, transactional_db, home):
    assert upgrade() is None
    assert not list(home.iterdir())
