import os
from pathlib import Path

import pytest
from django.db import connections
from django.utils import translation
from hypothesis import settings as hypothesis_settings

from dossiers.base import guards
from dossiers.models import Library
from tests import make

hypothesis_settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=100
)
hypothesis_settings.load_profile("seeded")


@pytest.fixture(scope="session")
def samples():
    """Other libraries' records, which may not be copied into the project."""
    folder = os.environ.get("JUANZONG_SAMPLES")
    if not folder:
        pytest.skip("JUANZONG_SAMPLES is not set")
    return Path(folder).resolve()


@pytest.fixture(scope="session", autouse=True)
def flush_past_the_guards():
    """Django empties the tables after a transactional test, which the guards would refuse."""
    operations = type(connections["default"].ops)
    flush = operations.execute_sql_flush

    def unguarded_flush(self, statements):
        with guards.suspended(self.connection.alias):
            flush(self, statements)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(operations, "execute_sql_flush", unguarded_flush)
        yield


@pytest.fixture(autouse=True)
def english():
    """Tests read messages in English, unless they ask for a page, which starts in Chinese."""
    with translation.override("en"):
        yield


@pytest.fixture
def library(db):
    return Library.objects.create(name="佛山市图书馆", code="FSL")


@pytest.fixture
def cataloguer(library):
    return make.person(library, "cataloguer")


@pytest.fixture
def supervisor(library):
    return make.person(library, "supervisor")


@pytest.fixture
def administrator(library):
    return make.person(library, "administrator")


@pytest.fixture
def outsider(db):
    """A supervisor at another library."""
    other = Library.objects.create(name="南海区图书馆", code="NHL")
    return make.person(other, "supervisor", "outsider")


@pytest.fixture
def desk(client, cataloguer):
    """The cataloguer, signed in, with the interface in English."""
    return make.signed_in(client, cataloguer)


# Slow, and about something else.
_SAME_ON_ANY_DATABASE = """test_each_url_lets_in_exactly_whom_its_rule_names
    test_from_a_new_dossier_to_its_export test_drawn_pages_are_read_with_no_network
    test_pictures_live_in_a_bucket_and_move_between_it_and_a_folder
    test_a_reader_killed_in_mid_batch_loses_nothing
    test_kept_backups_share_one_copy_and_need_it_to_be_restored
    test_without_fork_one_process_answers_and_runs_jobs
    test_users_text_stays_text_under_a_policy_with_no_inline_script""".split()  # noqa: SIM905


def pytest_addoption(parser):
    parser.addoption(
        "--database-only",
        action="store_true",
        help="Leave out the pure tests and most browser ones, which no database changes.",
    )


def pytest_collection_modifyitems(config, items):
    if config.getoption("--database-only"):
        items[:] = filter(_depends_on_the_database, items)


def _depends_on_the_database(test):
    if test.path.parent.name == "browser":
        return test.path.name == "test_whole_job.py"
    if test.originalname in _SAME_ON_ANY_DATABASE:
        return False
    return not {"db", "transactional_db", "empty_database_url"}.isdisjoint(
        test.fixturenames
    ) or bool(test.get_closest_marker("django_db"))
