import pytest

from dossiers.pictures import installed


@pytest.fixture
def no_reader(monkeypatch):
    """As on an installation without the optional extra, which also keeps these tests quick."""
    monkeypatch.setattr(installed, "is_installed", lambda: False)
