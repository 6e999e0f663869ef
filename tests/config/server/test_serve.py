import signal
import socket
from urllib.error import HTTPError

import pytest

from dossiers.printing.worker import PANGO_COMMAND
from tests import make
from tests.config.installation import Browser, Installation
from tests.config.support import needs_postgresql

ANSWERS = {"name": "示例图书馆", "code": "DEMO", "username": "admin"}
ANSWERS |= {"password": make.PASSWORD, "password_again": make.PASSWORD}


def set_up_through(link):
    browser = Browser()
    browser.get(link)
    browser.post(link, ANSWERS)


def test_the_first_start_prints_a_link_that_works_once(home, empty_database_url, without_pango):
    installation = Installation(home, empty_database_url, PYTHONPATH=without_pango)
    with installation.serving() as server:
        assert Browser().get(f"{server.address}/health/").status == 200
        link = server.printed(r"http://\S+/setup/\S+")

        set_up_through(link)

        Browser().sign_in(server, "admin", make.PASSWORD)
        with pytest.raises((HTTPError, AssertionError)):
            assert Browser().get(link).url == link
        assert PANGO_COMMAND in server.stop(signal.SIGTERM)
    assert "Stopped" in (home / "juanzong.log").read_text()


@needs_postgresql
def test_two_servers_start_at_once_on_one_postgresql_and_share_a_sign_in(home, empty_database_url):
    key = "a key that both are given"
    first, second = (
        Installation(home / name, empty_database_url, JUANZONG_SECRET_KEY=key) for name in "ab"
    )
    with first.serving() as one, second.serving() as other:
        assert one.address != other.address
        set_up_through(one.printed(r"http://\S+/setup/\S+"))
        browser, session = Browser(), f"{other.address}/session/"
        assert browser.get(session).url != session

        browser.sign_in(one, "admin", make.PASSWORD)

        assert browser.get(session).status == 204
        assert one.stop(signal.SIGTERM) == other.stop(signal.SIGINT) == ""


def test_a_port_in_use_is_refused_before_anything_is_migrated(home):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        _output, errors = Installation(home).run("serve", "--port", port, status=1)
    assert "--port" in errors
    assert not (home / "juanzong.sqlite3").exists()


def test_behind_an_https_proxy_the_deployment_check_is_clean(home):
    installation = Installation(home, JUANZONG_URL="https://juanzong.example")
    installation.run("check", "--deploy", "--fail-level", "WARNING")


@pytest.mark.parametrize(
    ("name", "value"),
    [("JUANZONG_URL", "juanzong.example"), ("DATABASE_URL", "mysql:///juanzong")],
)
def test_a_mistaken_variable_is_named(home, name, value):
    _output, errors = Installation(home, **{name: value}).run("check", status=1)
    assert name in errors
