"""A signed-in browser, as far as the server can tell."""

import time
from collections.abc import Mapping
from http import HTTPStatus
from http.client import HTTPConnection
from http.cookies import SimpleCookie
from typing import NamedTuple
from urllib.parse import urlencode

TIMEOUT_SECONDS = 60


class Failure(Exception):
    """The server did not do what was asked."""


class Answer(NamedTuple):
    body: bytes
    location: str
    event: str
    seconds: float

    @property
    def text(self) -> str:
        return self.body.decode()


class Desk:
    def __init__(self, port: int, username: str, password: str) -> None:
        self._port, self._cookies = port, SimpleCookie()
        self.get("/sign-in/")
        self.submit("/sign-in/", {"username": username, "password": password})

    def get(self, path: str, **query: object) -> Answer:
        return self._ask("GET", f"{path}?{urlencode(query)}", None, {}, HTTPStatus.OK)

    def submit(self, path: str, form: Mapping[str, object]) -> Answer:
        """A whole page's form, which is answered with a redirect if it was accepted."""
        return self._ask("POST", path, urlencode(form), {}, HTTPStatus.FOUND)

    def save(self, path: str, form: Mapping[str, object], event: str) -> Answer:
        """An htmx form, which is answered with `event` if it was accepted."""
        answer = self._ask("POST", path, urlencode(form), {"HX-Request": "true"}, HTTPStatus.OK)
        if event not in answer.event:
            raise Failure(f"POST {path} was not saved")
        return answer

    def _ask(
        self, method: str, path: str, form: str | None, headers: dict[str, str], expected: int
    ) -> Answer:
        cookies = {name: cookie.coded_value for name, cookie in self._cookies.items()}
        headers |= {
            "Cookie": "; ".join(map("=".join, cookies.items())),
            "X-CSRFToken": cookies.get("csrftoken", ""),
            "Content-Type": "application/x-www-form-urlencoded",
        }
        connection = HTTPConnection("127.0.0.1", self._port, timeout=TIMEOUT_SECONDS)
        started = time.perf_counter()
        try:
            connection.request(method, path, form, headers)
            response = connection.getresponse()
            body = response.read()
        finally:
            connection.close()
        seconds = time.perf_counter() - started
        for cookie in response.headers.get_all("Set-Cookie", ()):
            self._cookies.load(cookie)
        if response.status != expected:
            raise Failure(f"{method} {path} gave {response.status}")
        location, event = (response.getheader(name, "") for name in ("Location", "HX-Trigger"))
        return Answer(body, location, event, seconds)
