import uuid
from urllib.parse import urlsplit

import psycopg
import pytest
from django.db import connection

from tests.config.installation import Installation
from tests.config.support import DATABASE_URL, ON_POSTGRESQL


def _url_of(name):
    if ON_POSTGRESQL:
        return urlsplit(DATABASE_URL)._replace(path=f"/{name}").geturl()
    return f"sqlite:///{name}"


@pytest.fixture
def home(settings, tmp_path):
    """A data folder for this test alone."""
    settings.DATA_FOLDER = tmp_path / "home"
    settings.DATA_FOLDER.mkdir()
    return settings.DATA_FOLDER


@pytest.fixture
def empty_database_url():
    """A new database on the PostgreSQL under test; on SQLite, the data folder's own."""
    if not ON_POSTGRESQL:
        yield ""
        return
    name = f"juanzong_{uuid.uuid4().hex}"
    with psycopg.connect(DATABASE_URL, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
        yield _url_of(name)
        server.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def outside(transactional_db, home):
    """Real processes at work on the test's own database."""
    return Installation(home, _url_of(connection.settings_dict["NAME"]))


@pytest.fixture
def real_passwords(settings):
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.PBKDF2PasswordHasher"]


@pytest.fixture
def without_pango(tmp_path):
    """A folder for the front of the Python path, where WeasyPrint fails as it does then."""
    folder = tmp_path / "without_pango"
    folder.mkdir()
    (folder / "weasyprint.py").write_text("raise OSError('cannot load library libpango-1.0-0')")
    return folder
