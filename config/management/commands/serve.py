import ipaddress
import logging
import os
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from django.conf import settings
from django.core.management.base import CommandParser
from django.urls import reverse
from django.utils.translation import gettext as _

from config.operations import daily_backup
from config.operations.upgrading import upgrade
from config.server import http
from dossiers.base.refusals import Refusal
from dossiers.jobs import worker
from dossiers.jobs.parallel import cores
from dossiers.management.base import DeskCommand
from dossiers.printing.worker import pango_advice
from dossiers.services import libraries

logger = logging.getLogger(__name__)

MOST_PROCESSES = 4  # By default: each has its own memory, and its own database connections.
CHORES = [(daily_backup.make_if_due, daily_backup.LOOK_EVERY_SECONDS)]


class Command(DeskCommand):
    help = "Migrate the database, then run the production server and its worker."
    needs_installation = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 serves the local network.")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument(
            "--processes",
            type=int,
            default=min(cores(), MOST_PROCESSES),
            metavar="N",
            help=f"For answering pages (default: one to a core, up to {MOST_PROCESSES}).",
        )
        parser.add_argument("--z3950-port", type=int, metavar="P", help="Also answer Z39.50.")

    def work(self, **options: Any) -> None:
        host = options["host"]
        if options["processes"] < 1:
            raise Refusal(_("--processes must be 1 or more."))
        if not _is_loopback(host) and not settings.PUBLIC_URL:
            settings.ALLOWED_HOSTS = ["*"]  # Desks reach it by whatever name the network gives it.
        elif _is_loopback(host):
            settings.ALLOWED_HOSTS.append(host)
        signal.signal(signal.SIGTERM, lambda *signalled: sys.exit())
        sockets, z3950 = http.listen(host, options["port"]), []
        if options["z3950_port"] is not None:
            z3950 = http.listen(host, options["z3950_port"], "--z3950-port")
            settings.Z3950_PORT = z3950[0].getsockname()[1]
        self._prepare()
        self._announce(host, sockets[0].getsockname()[1])
        pages, others = partial(http.answer, sockets), [partial(_z3950, each) for each in z3950]
        arbiter = os.getpid()
        try:
            if hasattr(os, "fork"):
                from config.server import processes

                duties = [*[pages] * options["processes"], partial(worker.work, CHORES), *others]
                processes.run(duties, [*sockets, *z3950])
            else:
                _in_one_process(pages, others)
        finally:
            if os.getpid() == arbiter:
                logger.info("Stopped")

    def _prepare(self) -> None:
        # In a process of its own, which keeps WeasyPrint out of the server's memory.
        probe = [sys.executable, "-c", "import weasyprint"]
        with subprocess.Popen(probe, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as pango:
            backup = upgrade()
            self.is_set_up = libraries.is_set_up()
            http.preload()
        if backup:
            self.stdout.write(_("The earlier data is backed up in %(path)s") % {"path": backup})
        if pango.returncode:
            self.stderr.write(str(pango_advice()))

    def _announce(self, host: str, port: int) -> None:
        shown = socket.gethostname() if host in ("0.0.0.0", "::") else host
        shown = f"[{shown}]" if ":" in shown else shown
        address = settings.PUBLIC_URL or f"http://{shown}:{port}"
        logger.info("Serving on %s:%s", host, port)
        self.stdout.write(_("Juanzong is running at %(address)s/") % {"address": address})
        if settings.Z3950_PORT:
            self.stdout.write(f"Z39.50: {shown}:{settings.Z3950_PORT}")
        if not self.is_set_up:
            link = address + reverse("setup", args=[libraries.setup_token()])
            self.stdout.write(_("Open this one-time link to set it up:") + f"\n{link}")
        self.stdout.flush()


def _z3950(listening: socket.socket) -> None:
    from catalog.publishing.z3950.server import serve

    if hasattr(os, "fork"):
        os.nice(10)  # People at their desks come first.
    serve(listening)


def _in_one_process(pages: Callable[[], None], others: Sequence[Callable[[], None]]) -> None:
    for duty in others:
        threading.Thread(target=duty, daemon=True).start()
    with suppress(KeyboardInterrupt), worker.working(CHORES):
        pages()


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
