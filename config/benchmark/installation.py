"""Scratch installations. All that touches one runs in a process of its own."""

import json
import os
import re
import secrets
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlsplit

import psycopg
from django.conf import settings
from django.core.management.base import CommandError

STOP_SECONDS = 45


class Server(NamedTuple):
    pid: int
    port: int


class Installation(NamedTuple):
    home: Path
    database_url: str = ""
    source: Path | None = None  # Another release's code.

    @property
    def environment(self) -> dict[str, str]:
        """Nothing that points at the user's own installation is passed on."""
        inherited = {k: v for k, v in os.environ.items() if not k.startswith("JUANZONG_")}
        return inherited | {
            "DJANGO_SETTINGS_MODULE": "config.settings",
            "JUANZONG_HOME": str(self.home),
            "DATABASE_URL": self.database_url,
            "JUANZONG_DAILY_BACKUPS": "0",
            "PYTHONUTF8": "1",
            "PYTHONDONTWRITEBYTECODE": "",
        }

    @property
    def _interpreter(self) -> Path | str:
        """Another release needs its own packages."""
        own = self.source and self.source / ".venv" / "bin" / "python"
        return own if own and own.exists() else sys.executable

    def call(self, function: Callable[..., Any], /, **arguments: Any) -> Any:
        name = f"{function.__module__}.{function.__name__}"
        with self._python("config.benchmark.inside", name) as process:
            answer, _ = process.communicate(json.dumps(arguments))
        if process.returncode:
            raise CommandError(f"{name} failed.")
        return json.loads(answer)

    def refused(self, *arguments: str) -> None:
        with self._python("config.cli", *arguments, stderr=subprocess.PIPE) as process:
            _output, errors = process.communicate()
        if not errors.startswith("CommandError"):
            raise CommandError(f"{arguments[0]} was not refused: {errors}")

    @contextmanager
    def running(self, *arguments: str, **streams: int) -> Iterator[subprocess.Popen[str]]:
        """A command, at the head of a process group of its own."""
        options = {"stdout": subprocess.DEVNULL, "start_new_session": True} | streams
        with self._python("config.cli", *arguments, **options) as process:
            try:
                yield process
            finally:
                process.terminate()
                try:
                    process.wait(STOP_SECONDS)
                finally:
                    process.kill()

    @contextmanager
    def serving(self, port: int = 0, *options: str) -> Iterator[Server]:
        command = ("serve", "--host=127.0.0.1", f"--port={port}", *options)
        with self.running(*command, stdout=subprocess.PIPE) as process:
            announced = (re.search(r"127\.0\.0\.1:(\d+)", line) for line in process.stdout or ())
            if not (address := next(filter(None, announced), None)):
                raise CommandError("The server did not start.")
            yield Server(process.pid, int(address[1]))

    @contextmanager
    def copied(self, home: Path) -> Iterator["Installation"]:
        """Measuring writes, and a kept set must stay as it was built."""
        shutil.copytree(self.home, home)
        try:
            for path in home.glob("*.sqlite3"):
                with path.open("rb") as file:
                    os.fsync(file.fileno())  # Or the first commit would wait for the whole copy.
            yield self._replace(home=home)
        finally:
            shutil.rmtree(home)

    def _python(self, module: str, *arguments: str, **options: Any) -> subprocess.Popen[str]:
        options.setdefault("stdout", subprocess.PIPE)
        return subprocess.Popen(
            [self._interpreter, "-m", module, *arguments],
            cwd=self.source or settings.PACKAGE.parent,
            env=self.environment,
            stdin=subprocess.PIPE,
            encoding="utf-8",
            **options,
        )


@contextmanager
def on_postgresql(home: Path, server_url: str) -> Iterator[Installation]:
    """In a new database, so that none of the server's own is touched."""
    name = f"juanzong_benchmark_{secrets.token_hex(6)}"
    with psycopg.connect(server_url, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name} TEMPLATE template0 ENCODING 'UTF8'")
        try:
            parts = urlsplit(server_url)
            yield Installation(home, f"{parts.scheme}://{parts.netloc}/{name}?{parts.query}")
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")
