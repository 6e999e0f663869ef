"""An installation that is driven from outside, through real processes."""

import os
import re
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from http.cookiejar import CookieJar
from pathlib import Path
from urllib.error import URLError
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, HTTPSHandler, ProxyHandler, Request, build_opener

ROOT = Path(__file__).parents[2]
PATIENCE = 120


class Installation:
    def __init__(self, home, database_url="", **variables):
        self.home = home
        self.environment = {
            **{name: value for name, value in os.environ.items() if "JUANZONG" not in name},
            "DJANGO_SETTINGS_MODULE": "config.settings",
            "JUANZONG_HOME": str(home),
            "DATABASE_URL": database_url,
            **variables,
        }

    def start(self, *arguments, **reading):
        command = [sys.executable, ROOT / "manage.py", *arguments]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return subprocess.Popen(command, env=self.environment, encoding="utf-8", **pipes, **reading)

    def run(self, *arguments, status=0, **reading):
        """Gives standard output and standard error."""
        with self.start(*arguments, **reading) as process:
            try:
                output, errors = process.communicate(timeout=PATIENCE)
            finally:
                process.kill()
        assert process.returncode == status and "Traceback" not in errors, output + errors
        return output, errors

    @contextmanager
    def serving(self, *options, port=0):
        with self.start("serve", "--port", str(port), *options) as process:
            try:
                yield Server(process)
            finally:
                process.kill()


class Server:
    def __init__(self, process):
        self.process = process
        self._address = None

    @property
    def address(self):
        """Waits until the server says that it is running."""
        self._address = self._address or self.printed(r"http://127\.0\.0\.1:\d+")
        return self._address

    def printed(self, pattern):
        for line in self.process.stdout:
            if found := re.search(pattern, line):
                return found[0]
        raise AssertionError(self.process.stderr.read())

    def stop(self, signal):
        """Gives standard error, after a clean exit."""
        self.process.send_signal(signal)
        _output, errors = self.process.communicate(timeout=PATIENCE)
        assert self.process.returncode == 0 and "Traceback" not in errors, errors
        return errors


class Browser:
    def __init__(self, trusted=None, headers=()):
        self._cookies = CookieJar()
        https = [HTTPSHandler(context=trusted)] * bool(trusted)
        self._opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(self._cookies), *https)
        self._opener.addheaders += dict(headers).items()

    def get(self, url):
        with self._opener.open(url, timeout=PATIENCE) as response:
            response.content = response.read()
            return response

    def post(self, url, data, headers=()):
        [token] = [cookie.value for cookie in self._cookies if cookie.name == "csrftoken"]
        return self.get(
            Request(url, urlencode(data).encode(), dict(headers, **{"X-CSRFToken": token}))
        )

    def sign_in(self, server, username, password):
        url = f"{server.address}/sign-in/"
        self.get(url)
        landed = self.post(url, {"username": username, "password": password})
        assert landed.url == f"{server.address}/"


def eventually(ask):
    for _ in range(PATIENCE * 5):
        with suppress(URLError):
            if answer := ask():
                return answer
        time.sleep(0.2)
    raise AssertionError("No answer came.")
