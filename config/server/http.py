"""Answering HTTP in one process.

Through waitress on every system, because it reads a whole request before giving it a thread:
a slow or silent client holds up nobody.
"""

import gc
import socket
from collections.abc import Sequence
from contextlib import suppress

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.db import connections
from django.urls import reverse
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _
from waitress import create_server
from waitress.task import ThreadedTaskDispatcher

from catalog.apps import RECEIVERS
from catalog.cnmarc import gazetteer
from catalog.shelving.class_table import fifth_edition
from dossiers.base.refusals import Refusal
from dossiers.chinese.readings import read

BACKLOG = 1024
MOST_BODY_BYTES = 600 * 1024 * 1024  # Above the largest file that a page takes.


def listen(host: str, port: int, option: str = "--port") -> list[socket.socket]:
    """A name such as localhost can stand for several addresses. They share one port."""
    listening: list[socket.socket] = []
    try:
        if port not in range(2**16):  # The resolver would wrap it round without a word.
            raise ValueError("0-65535")
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM, flags=socket.AI_PASSIVE)
        for family, address in dict.fromkeys((each[0], each[4][0]) for each in found):
            listening.append(socket.create_server((address, port), family=family, backlog=BACKLOG))
            port = listening[0].getsockname()[1]
    except (OSError, ValueError) as error:
        message = _("Cannot listen on %(host)s:%(port)s (%(reason)s). Try another %(option)s.")
        values = {"host": host, "port": port, "reason": error, "option": option}
        raise Refusal(message % values) from None
    return listening


def preload() -> None:
    """Before forking, so that the processes share one copy of the code and the dictionaries.

    Loaded by a request, each table would hold up every desk of its process for a second.
    """
    get_wsgi_application()
    reverse("home")
    read("卷宗")
    fifth_edition()
    for names in (gazetteer.chinese_names, gazetteer.foreign_names, gazetteer.lesser_names):
        names()
    for _signal, receiver in RECEIVERS:
        import_string(receiver)
    connections.close_all()
    gc.collect()
    gc.freeze()  # Or each full collection stalls a request to look through the dictionaries.
    gc.set_threshold(20_000)


class Threads(ThreadedTaskDispatcher):
    """Started only as they are needed. They take turns, and each has its own cold connection."""

    def add_task(self, task: object) -> None:
        with self.lock:
            running, wanted = len(self.threads), self.active_count + len(self.queue) + 1
        if running < min(wanted, settings.SERVER_THREADS):
            self.set_thread_count(running + 1)
        super().add_task(task)


def answer(sockets: Sequence[socket.socket]) -> None:
    """Returns at SystemExit, after the requests in hand."""
    proxy = {"trusted_proxy": "*", "trusted_proxy_headers": "x-forwarded-for x-forwarded-proto"}
    server = create_server(
        get_wsgi_application(),
        sockets=list(sockets),
        _dispatcher=Threads(),
        connection_limit=900,
        asyncore_use_poll=True,
        backlog=BACKLOG,
        ident="Juanzong",
        max_request_body_size=MOST_BODY_BYTES,
        **(proxy if settings.BEHIND_HTTPS_PROXY else {}),
    )
    with suppress(SystemExit):
        server.run()
